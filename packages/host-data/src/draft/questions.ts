import type { AppUsersInput } from "../map/host-settings";
import { requireColumn } from "../map/read-catalogue";
import { areAlike, isText } from "../map/value-sql";
import { emailColumns } from "./declare-emails";
import { type Drafted, owns } from "./drafted";
import { type SchemaTable, shortName } from "./read-schema";
import { linksFrom, linksTo, manyTables, type Survey } from "./survey";
import { namesAgent, namesForeignId, namesOwner, namesStoredFile, namesUser } from "./vocabulary";
import { endsIn, phraseOf } from "./words";

const namesPayload = endsIn("payload|session data|handler|arg|argument|serialized param");

export function askAboutUsers({ placeholder, emails = [] }: AppUsersInput): string[] {
  return [
    ...(placeholder === undefined
      ? []
      : [`Does the row ${placeholder} stand in for people who have left? \`reassign\` points at it.`]),
    ...emails.flatMap(({ table, column, where }) =>
      where
        ? []
        : `Has the person proved that "${column}" of ${table} is theirs? If not, remove it from \`emails\`.`,
    ),
  ];
}

/** Columns that may name a user, but that the draft could not follow. */
export function askAboutColumns(survey: Survey, table: SchemaTable): string[] {
  const key = requireColumn(survey.users, survey.key);
  const linked = [...linksFrom(survey, table).map(({ column }) => column), ...table.primaryKey];
  return table.columns.flatMap((column) => {
    const { name, baseType } = column;
    if (linked.includes(name) || namesForeignId(name) || !/ id$/.test(phraseOf(name))) return [];
    if (baseType.startsWith("_") && (namesUser(name) || namesOwner(name)))
      return `Does the array "${name}" list users? Only a hook can erase or merge its entries.`;
    const isTyped = table.columns.some(
      (other) => phraseOf(other.name) === phraseOf(name).replace(/id$/, "type"),
    );
    return namesAgent(name) && !isTyped && !isText(column) && areAlike(column, key)
      ? `Does "${name}" hold a user's key? Then declare it, with owns: false if it only mentions them.`
      : [];
  });
}

/** What only a hook can do. */
export function askAboutHooks(lines: Drafted[]): void {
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

/** A map's edits or a wiki's pages look like anyone's private rows. Only their reach hints at more. */
export function askAboutReach(line: Drafted, drafted: Drafted[]): void {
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

export function askAboutIgnored(survey: Survey, table: SchemaTable, drafted: Drafted[]): string[] {
  const dangling = linksFrom(survey, table).find(
    ({ parent, onDelete }) =>
      onDelete === "none" &&
      drafted.some((line) => line.table === parent && line.policies.erase === "delete"),
  );
  if (dangling)
    return [
      `Is a row part of the row of ${shortName(dangling.parent)} that "${dangling.column}" names? Then declare it with \`through\`.`,
    ];
  const column = emailColumns(table)[0] ?? table.columns.find(({ name }) => namesPayload(name))?.name;
  if (column)
    return [
      `Nothing ties these rows to a user. Can "${column}" hold a user's data? Then declare the table, or use a hook.`,
    ];
  const isLoose = linksFrom(survey, table).length + linksTo(survey, table).length === 0;
  const address = isLoose && table.columns.find(({ baseType }) => baseType === "inet");
  return address ? [`Nothing ties these rows to a user. Does "${address.name}" identify one?`] : [];
}
