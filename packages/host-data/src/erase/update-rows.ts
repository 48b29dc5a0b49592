import { type SQL, sql } from "drizzle-orm";
import type { SetValues } from "../map/declaration";
import { type Column, requireColumn } from "../map/read-catalogue";
import { allOf, anyOf, columnOf, listOf, tableSql, valuesOf } from "../map/row-sql";
import type { UserTable } from "../map/user-table";
import { isText, keyColumns, setSql, setText } from "../map/value-sql";
import type { NewValues } from "./new-values";
import { deletes, keeps, type RowSet } from "./row-set";

/** One column's new value in the rows that `when` matches. The first that matches a row wins. */
interface Assignment {
  column: string;
  when: SQL;
  value: SQL;
  /** Whether the row has that value already. */
  isDone: SQL;
}

/** What erasure changes in the rows of one table that stay. */
export interface Update {
  columns: string[];
  /** The rows that it applies to, and those of them that still lack a new value. */
  applies: SQL;
  isPending: SQL;
  assignments: SQL;
}

const uuid = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}";

/** Matches every value that a text of `set` can become. */
function asPattern(text: string, key: string): string {
  const fill = (part: string): string =>
    part === "{key}" ? key : part === "{random}" ? "[0-9a-f]{32}" : part.replace(/[!-/:-@[-^`{-~]/g, "\\$&");
  return `^${text
    .split(/(\{key\}|\{random\})/)
    .map(fill)
    .join("")}$`;
}

/** As text, since not every type has equality. A trigger may trim a value, change its case or make it null. */
function hasValue(column: Column, value: SQL): SQL {
  const plain = (each: SQL): SQL => sql`coalesce(lower(btrim(${each}::text)), '')`;
  const stored = isText(column) ? value : sql`(${value})::${sql.raw(column.type)}`;
  return sql`${plain(columnOf("t", column.name))} = ${plain(sql`(${stored})`)}`;
}

function assign(table: UserTable, values: SetValues, when: SQL): Assignment[] {
  const isRandom = keyColumns(table, table.set ?? {}).length === 0;
  return [...setSql(table, values, valuesOf("t"))].map(([name, value]) => {
    const column = requireColumn(table, name);
    const text = setText(column, values[name] ?? null);
    const held = columnOf("t", name);
    if (text === null) return { column: name, when, value, isDone: sql`coalesce(${held}::text, '') = ''` };
    const hasNoKey = isRandom || keyColumns(table, values).length === 0;
    const isMadeUp = (hasNoKey && text.includes("{key}")) || text.includes("{random}");
    const isDone = isMadeUp
      ? sql`(${held}::text ~* ${asPattern(text, hasNoKey ? uuid : ".+")}) is true`
      : hasValue(column, value);
    return { column: name, when, value, isDone };
  });
}

/** A kept row is changed only to drop a mention in another column than the one that keeps it. */
function appliesTo(set: RowSet, table: UserTable): SQL {
  const isMention = table.erase === "detach" || table.erase === "reassign";
  const isKept = set.foundBy(
    (other) => keeps(other) && (!isMention || other.userColumn === table.userColumn),
  );
  const stays = deletes(table) ? columnOf("entry", "held") : sql`not ${set.isDoomed()}`;
  return allOf([set.foundBy((other) => other === table), stays, sql`not ${isKept}`]);
}

/** An anonymised row lets go of what `referencedBy` deletes, where it can. Otherwise it would keep that alive. */
function pointersOf(source: UserTable, tables: UserTable[]): SetValues {
  if (Object.keys(source.set ?? {}).length === 0 || !["delete", "anonymise"].includes(source.erase))
    return {};
  const pointers = tables.flatMap((table) => {
    const { finder, userColumn } = table;
    if (finder.by !== "referencedBy" || !deletes(table) || !finder.sources.includes(source)) return [];
    return finder.columns
      .filter(({ here }) => here === userColumn)
      .map(({ there }) => requireColumn(source, there));
  });
  return Object.fromEntries(
    pointers.filter(({ notNull, generated }) => !notNull && !generated).map(({ name }) => [name, null]),
  );
}

export async function planUpdate(
  set: RowSet,
  tables: UserTable[],
  newValues: NewValues,
): Promise<Update | undefined> {
  const all: Assignment[] = [];
  for (const table of set.declarations.filter((each) => set.found.has(each))) {
    const values = { ...pointersOf(table, tables), ...(await newValues.of(table)) };
    all.push(...assign(table, values, appliesTo(set, table)));
  }
  if (all.length === 0) return undefined;
  const columns = [...new Set(all.map(({ column }) => column))];
  const choose = (name: string, pick: (assignment: Assignment) => SQL, otherwise: SQL): SQL => {
    const cases = all
      .filter(({ column }) => column === name)
      .map((each) => sql`when ${each.when} then ${pick(each)}`);
    return sql`case ${sql.join(cases, sql` `)} else ${otherwise} end`;
  };
  return {
    columns,
    applies: anyOf([...new Set(all.map(({ when }) => when))]),
    isPending: anyOf(columns.map((name) => choose(name, ({ isDone }) => sql`not (${isDone})`, sql`false`))),
    assignments: listOf(
      columns.map(
        (name) => sql`${sql.identifier(name)} = ${choose(name, ({ value }) => value, columnOf("t", name))}`,
      ),
    ),
  };
}

export function updateSql(set: RowSet, { assignments }: Update, rows: SQL): SQL {
  return sql`update ${tableSql(set.table)} t set ${assignments} from ${set.entries} entry where ${set.isEntryOf()} and ${rows}`;
}
