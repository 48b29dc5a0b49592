import type { Executor } from "@keyfold/db";
import type { DeclarationInput } from "../map/declaration";
import type { AppUsersInput } from "../map/host-settings";
import { findColumn, requireColumn } from "../map/read-catalogue";
import { fullTableName } from "../map/table-name";
import { isInteger, isText } from "../map/value-sql";
import { blankContent } from "./blank-values";
import { declareEmails, findEmailSources } from "./declare-emails";
import { declarePeople } from "./declare-people";
import { declarePersona } from "./declare-parts";
import { declareRelations } from "./declare-relations";
import { addLine, type Lines } from "./lines";
import { exportOf, toDeclaration } from "./drafted";
import { findLinks, type Schema } from "./find-links";
import { fitValues } from "./fit-values";
import { askAboutColumns, askAboutHooks, askAboutIgnored, askAboutReach, askAboutUsers } from "./questions";
import { isUnique, readSchema, type SchemaTable, shortName } from "./read-schema";
import { findPlaceholder, sampleValues, shareFound } from "./sample-rows";
import { linksFrom, personLinks, type Survey, surveySchema } from "./survey";
import { namesMention, namesPersonalDetail, namesRole } from "./vocabulary";
import { endsIn } from "./words";

export interface Question {
  /** As the config writes it. */
  table: string;
  /** The place in `config.tables` of the declaration that it is about. */
  declaration?: number;
  question: string;
}

export interface Draft {
  config: { appUsers?: AppUsersInput; tables: DeclarationInput[]; ignore: string[] };
  questions: Question[];
}

/** The user table was not named, or cannot be one. The message says what to do. */
export class DraftError extends Error {
  override readonly name = "DraftError";
}

const namesPeople = endsIn("user|member|customer|account|person|profile");

function chooseUsers(tables: SchemaTable[], written: string | undefined): Schema {
  const users = tables.find(({ name }) => written !== undefined && name === fullTableName(written));
  if (!users) {
    const alike = tables.filter(
      ({ table }) => written?.toLowerCase().split(".").at(-1) === table.toLowerCase(),
    );
    const likely = alike.length > 0 ? alike : tables.filter(({ table }) => namesPeople(table));
    const cause = written
      ? `There is no table ${written} (letter case counts).`
      : "Name your app's user table with --users.";
    const hint = likely.length > 0 ? ` Is it ${likely.slice(0, 6).map(shortName).join(" or ")}?` : "";
    throw new DraftError(cause + hint);
  }
  const unique = users.columns
    .filter(({ name, notNull }) => notNull && isUnique(users, name))
    .map(({ name }) => name);
  const key =
    unique.find((name) => users.primaryKey.includes(name)) ?? unique[0] ?? findColumn(users, "id")?.name;
  if (!key) throw new DraftError(`${users.name} has no unique column that could identify a user.`);
  return { tables, users, key };
}

async function readRoles(executor: Executor, tables: SchemaTable[]): Promise<Survey["roles"]> {
  const roles: Survey["roles"] = new Map();
  for (const table of tables) {
    const [column, other] = table.columns.filter((each) => isText(each) && namesRole(each.name));
    if (column && !other) roles.set(table, await sampleValues(executor, table, column.name));
  }
  return roles;
}

/** `externalId` suits any key, so another link is drafted only where the database already has it. */
async function chooseLink(executor: Executor, survey: Survey): Promise<AppUsersInput["link"]> {
  const { users: child, key } = survey;
  const tie = linksFrom(survey, child).find(
    ({ parent, column }) => parent.schema === "keyfold" && !namesMention(column),
  );
  if (tie) return tie.column === key ? "id" : { column: tie.column };
  const parent = survey.tables.find(({ name }) => name === "keyfold.users");
  const isShared = parent && (await shareFound(executor, { child, column: key, parent, references: "id" }));
  return isShared ? "id" : "externalId";
}

async function declareAppUsers(
  executor: Executor,
  survey: Survey,
  lines: Lines,
  placeholder: string | undefined,
): Promise<AppUsersInput> {
  const { users, key } = survey;
  const parts = linksFrom(survey, users).filter(
    ({ parent, nullable }) => nullable && lines.get(parent)?.some(({ policies }) => policies.referencedBy),
  );
  const isNumber = isInteger(requireColumn(users, key)) && Number.isSafeInteger(Number(placeholder));
  const others = personLinks(survey, users).filter(({ parent }) => parent === users);
  const findsByEmail = [...lines.values()].flat().some(({ policies }) => policies.holds === "email");
  const emails = findsByEmail ? findEmailSources(survey) : [];
  return {
    table: shortName(users),
    key,
    link: await chooseLink(executor, survey),
    ...exportOf(
      users,
      others.map(({ column }) => column),
    ),
    erase: "delete",
    set: { ...blankContent(survey, users), ...Object.fromEntries(parts.map(({ column }) => [column, null])) },
    placeholder: isNumber ? Number(placeholder) : placeholder,
    ...(emails.length > 0 && { emails }),
  };
}

/** Walks the catalogue from the user table outwards, and drafts a config that covers every table. It only reads. */
export async function draftConfig(executor: Executor, usersTable: string | undefined): Promise<Draft> {
  const schema = chooseUsers(await readSchema(executor), usersTable);
  const { users, key } = schema;
  const isOwn = users.schema === "keyfold";
  const tables = schema.tables.filter((table) => table.schema !== "keyfold");
  const names = users.columns
    .filter((column) => isText(column) && namesPersonalDetail(column.name))
    .map(({ name }) => name);
  const standIn = isOwn ? undefined : await findPlaceholder(executor, users, { key, names });
  const survey: Survey = {
    ...surveySchema(schema, await findLinks(executor, schema)),
    hasPlaceholder: standIn !== undefined,
    roles: await readRoles(executor, tables),
  };

  const lines: Lines = new Map();
  for (const line of declarePersona(survey)) addLine(lines, line);
  for (const table of tables)
    for (const line of [
      ...declarePeople(survey, table),
      ...(table.ancestors.length > 0 ? [] : declareEmails(survey, table)),
    ])
      addLine(lines, line);
  declareRelations(survey, lines);
  for (const each of lines.values()) askAboutHooks(each);

  const drafted = [...lines.values()].flat();
  for (const line of drafted) askAboutReach(line, drafted);
  const placeholder = drafted.some(({ policies }) => policies.erase === "reassign") ? standIn : undefined;
  const ignored = tables.filter(
    (table) => table !== users && !lines.has(table) && table.ancestors.length === 0,
  );
  const appUsers = isOwn ? undefined : await declareAppUsers(executor, survey, lines, placeholder);
  const unfitInUsers = await fitValues(executor, users, appUsers?.set);
  for (const { table, policies, questions } of drafted)
    questions.push(...(await fitValues(executor, table, policies.set)));
  for (const [table, [first]] of lines) first?.questions.push(...askAboutColumns(survey, table));

  const about = (table: SchemaTable, asked: string[], declaration?: number): Question[] =>
    asked.map((question) => ({ table: shortName(table), declaration, question }));
  return {
    config: {
      appUsers,
      tables: drafted.map(toDeclaration),
      ignore: ignored.map(shortName),
    },
    questions: [
      ...about(users, [...(appUsers ? askAboutUsers(appUsers) : []), ...unfitInUsers]),
      ...drafted.flatMap(({ table, questions }, place) => about(table, questions, place)),
      ...ignored.flatMap((table) =>
        about(table, [...askAboutIgnored(survey, table, drafted), ...askAboutColumns(survey, table)]),
      ),
    ],
  };
}
