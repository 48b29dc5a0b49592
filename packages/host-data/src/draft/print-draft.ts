import type { Draft, Question } from "./draft-config";
import { toSource } from "./to-source";

/** A name may hold a line break, which would end the comment and start code. */
const comments = (questions: Question[]): string[] =>
  questions.map(({ question }) => `// QUESTION: ${question.replace(/[\p{Cc}\u2028\u2029]/gu, " ")}`);

const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

/** The draft as a `keyfold.config.ts`: one declaration a line, under its questions. */
export function printDraft({ config: { appUsers, tables, ignore }, questions }: Draft): string {
  const aboutTable = (table: string): string[] =>
    comments(questions.filter((each) => each.table === table && each.declaration === undefined));
  const users = Object.entries(appUsers ?? {})
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${toSource(value)},`);
  const declarations = tables.flatMap((declaration, place) => [
    ...comments(questions.filter((each) => each.declaration === place)),
    `${toSource(declaration)},`,
  ]);
  return [
    'import { defineConfig } from "keyfold";',
    "",
    "// Drafted from the database's catalogue. Answer each question, then try it with `keyfold rehearse`.",
    "export default defineConfig({",
    ...indent([
      ...(appUsers ? [...aboutTable(appUsers.table), "appUsers: {", ...indent(users), "},"] : []),
      "tables: [",
      ...indent(declarations),
      "],",
      "// These tables seem to hold no user's data. Export, erasure and merge leave them alone.",
      "ignore: [",
      ...indent(ignore.flatMap((table) => [...aboutTable(table), `${toSource(table)},`])),
      "],",
    ]),
    "});",
  ].join("\n");
}
