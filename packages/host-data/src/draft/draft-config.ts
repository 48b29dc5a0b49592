import type { Executor } from "@keyfold/db";
import type { DeclarationInput } from "../map/declaration";
import type { AppUsersInput } from "../map/host-settings";
import { findColumn, requireColumn } from "../map/read-catalogue";
import { fullTableName } from "../map/table-name";
import { isInteger, isText } from "../map/value-sql";
import { blankContent } from "./blank-values";
import { declareEmails, emailColumns } from "./declare-emails";
import { declarePeople } from "./declare-people";
import { addLine, declareRelations, type Lines } from "./declare-relations";
import { type Drafted, exportOf, owns, toDeclaration } from "./drafted";
import { findLinks, type Schema } from "./find-links";
import { isUnique, readSchema, type SchemaTable, shortName } from "./read-schema";
import { findPlaceholder, sampleValues, shareFound } from "./sample-rows";
import { linksFrom, linksTo, personLinks, type Survey, surveySchema } from "./survey";
import { namesMention, namesPersonalDetail, namesRole, namesStoredFile } from "./vocabulary";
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
const namesPayload = endsIn("payload|session data|handler|arg|argument");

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
  };
}

function askAboutUsers(survey: Survey, placeholder: string | undefined): string[] {
  const { users } = survey;
  const busier = linksFrom(survey, users).find(
    ({ parent, column }) =>
      isUnique(users, column) &&
      linksTo(survey, parent).length > linksTo(survey, users).length &&
      parent.schema !== "keyfold",
  );
  return [
    ...(placeholder === undefined
      ? []
      : [`Does the row ${placeholder} stand in for people who have left? \`reassign\` points at it.`]),
    ...(busier
      ? [
          `More tables refer to ${shortName(busier.parent)} than to this one. Is that the table to give --users?`,
        ]
      : []),
  ];
}

/** What only a hook can do. */
function askAboutHooks(lines: Drafted[]): void {
  const [first] = lines.filter(owns);
  if (!first) return;
  const { columns, triggers } = first.table;
  const file = columns.find(({ name }) => namesStoredFile(name));
  const onlyDeletes = triggers.filter(({ onDelete, onUpdate }) => onDelete && !onUpdate);
  if (file && onlyDeletes.length === 0 && first.policies.erase === "delete")
    first.questions.push(`Does "${file.name}" name a stored file? Remove it with a beforeErase hook.`);
  if (onlyDeletes[0] && first.policies.pair)
    first.questions.push(
      `Does the trigger "${onlyDeletes[0].name}" keep a count? A merge updates these rows, so count again in afterMerge and afterReverse hooks.`,
    );
}

const manyTables = 4;

/** A map's edits or a wiki's pages look like anyone's private rows. Only their reach hints at more. */
function askAboutReach(line: Drafted, drafted: Drafted[]): void {
  const { userColumn, erase } = line.policies;
  if (!userColumn || erase !== "delete" || !owns(line) || line.questions.length > 0) return;
  const reached = new Set([shortName(line.table)]);
  for (const name of reached)
    for (const each of drafted)
      if (each.policies.through?.table === name && owns(each)) reached.add(shortName(each.table));
  if (reached.size > manyTables)
    line.questions.push(
      `An erasure also deletes rows of ${reached.size - 1} tables below these. Do other people rely on any of them?`,
    );
}

function askAboutIgnored(survey: Survey, table: SchemaTable): string[] {
  const column = emailColumns(table)[0] ?? table.columns.find(({ name }) => namesPayload(name))?.name;
  if (column)
    return [
      `Nothing ties these rows to a user. Can "${column}" hold a user's data? Then declare the table, or use a hook.`,
    ];
  const isLoose = linksFrom(survey, table).length + linksTo(survey, table).length === 0;
  const address = isLoose && table.columns.find(({ baseType }) => baseType === "inet");
  return address ? [`Nothing ties these rows to a user. Does "${address.name}" identify one?`] : [];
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
  const about = (table: SchemaTable, asked: string[], declaration?: number): Question[] =>
    asked.map((question) => ({ table: shortName(table), declaration, question }));
  return {
    config: {
      appUsers: isOwn ? undefined : await declareAppUsers(executor, survey, lines, placeholder),
      tables: drafted.map(toDeclaration),
      ignore: ignored.map(shortName),
    },
    questions: [
      ...about(users, askAboutUsers(survey, placeholder)),
      ...drafted.flatMap(({ table, questions }, place) => about(table, questions, place)),
      ...ignored.flatMap((table) => about(table, askAboutIgnored(survey, table))),
    ],
  };
}
