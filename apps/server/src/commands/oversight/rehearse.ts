import {
  commandLine,
  findUserId,
  type Rehearsal,
  type RehearsalInput,
  rehearse,
  type Services,
} from "@keyfold/api";
import { type Command, Option } from "commander";
import { counted, print } from "../print";
import { withServices } from "../run-command";

const titles = { export: "an export", erase: "an erasure", merge: "a merge" };
const traceTitles = {
  export: "Their id or email address is also in rows that the export leaves out",
  erase: "Columns that would still hold their id or email address",
  merge: "Columns that would still hold the secondary's id or email address",
};

function section(title: string, rows: [name: string, facts: string][]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  const lines = rows.map(([name, facts]) => `\n  ${name.padEnd(width)}  ${facts}`);
  return `${title}:${lines.join("") || " none."}`;
}

function describeCounts(counts: Record<string, number>): string {
  return Object.entries(counts)
    .flatMap(([kind, rows]) => (rows > 0 ? `${rows.toLocaleString("en")} ${kind}` : []))
    .join(", ");
}

function describeResult({ kind, files, shared, changes, others, traces }: Rehearsal): string[] {
  const held = section(
    traceTitles[kind],
    traces.map(({ table, column, holds, rows }) => [
      `${table}.${column}`,
      `${holds} in ${counted(rows, "row")}`,
    ]),
  );
  if (kind === "export")
    return [
      section(
        "Rows in the export",
        files
          .filter(({ rows }) => rows > 0)
          .map(({ table, rows, columns }) => [table, `${counted(rows, "row")}: ${columns.join(", ")}`]),
      ),
      section(
        "Other people's rows among those",
        shared.map(({ table, rows }) => [table, counted(rows, "row")]),
      ),
      held,
    ];
  return [
    section(
      "Changes",
      changes.map(({ table, declared, ...counts }) => [
        table,
        describeCounts(counts) + (declared ? "" : " (not declared)"),
      ]),
    ),
    section(
      "Other people's rows among those",
      others.map(({ table, ...counts }) => [table, describeCounts(counts)]),
    ),
    held,
  ];
}

function describe(rehearsal: Rehearsal): string {
  const { kind, refusal, unsearched, unmapped, notes } = rehearsal;
  return [
    `Rehearsed ${titles[kind]}, and rolled it back.`,
    ...(refusal
      ? [`It would be refused (${refusal.reason}): ${refusal.message}`]
      : describeResult(rehearsal)),
    ...(unsearched.length > 0 ? [`Too large to search, or not readable: ${unsearched.join(", ")}.`] : []),
    ...(unmapped.length > 0 ? [`Unmapped, and so not covered: ${unmapped.join(", ")}.`] : []),
    ...notes,
  ].join("\n\n");
}

async function run(
  command: Command,
  inputOf: (services: Services) => Promise<RehearsalInput>,
): Promise<void> {
  const rehearsal = await withServices(async (services) =>
    rehearse(services, commandLine, await inputOf(services)),
  );
  print(command, rehearsal, describe(rehearsal));
  if (rehearsal.refusal) process.exitCode = 1;
}

export function addRehearse(program: Command): void {
  const parent = program
    .command("rehearse")
    .description("run an export, an erasure or a merge, print what it does, and roll it back");
  const account = "account's id or email address";

  for (const kind of ["export", "erase"] as const)
    parent
      .command(kind)
      .description(`rehearse ${titles[kind]}; exits with 1 if it would be refused`)
      .argument("<user>", `the ${account}`)
      .action((who: string, _options: object, command: Command) =>
        run(command, async (services) => ({ kind, userId: await findUserId(services, who) })),
      );

  parent
    .command("merge")
    .description("rehearse a merge; exits with 1 if it would be refused")
    .argument("<primary>", `the surviving ${account}`)
    .argument("<secondary>", `the other ${account}`)
    .addOption(
      new Option("--keep <side>", 'whose rows to keep where the policy is "ask"')
        .choices(["primary", "secondary"])
        .default("primary"),
    )
    .action(
      (primary: string, secondary: string, { keep }: { keep: "primary" | "secondary" }, command: Command) =>
        run(command, async (services) => ({
          kind: "merge",
          primaryUserId: await findUserId(services, primary),
          secondaryUserId: await findUserId(services, secondary),
          keep,
        })),
    );
}
