import type { Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { SetValues, Where } from "./declaration";
import { findColumn, type TableShape } from "./read-catalogue";
import { relationOf, type UserTable } from "./user-table";
import { isTemplate, readChoice, setText } from "./value-sql";

type Given = { column: string; type: string; text: string };

/** The first version with `pg_input_is_valid`. Before it, a wrong value fails the first statement that uses it. */
const postgres16 = 160_000;

function valuesOfWhere(shape: TableShape, where: Where): Given[] {
  return Object.entries(where).flatMap(([column, given]) => {
    const type = findColumn(shape, column)?.bareType;
    return readChoice(given).values.flatMap((text) => (type && text !== null ? { column, type, text } : []));
  });
}

function valuesOfSet(shape: TableShape, set: SetValues = {}): Given[] {
  return Object.entries(set).flatMap(([name, value]) => {
    const column = findColumn(shape, name);
    const text = column ? setText(column, value) : null;
    return column && text !== null && !isTemplate(text) ? { column: name, type: column.type, text } : [];
  });
}

function valuesOf(table: UserTable): Given[] {
  const relation = relationOf(table);
  const duplicate = typeof table.onDuplicate === "object" ? table.onDuplicate : undefined;
  const ranks = Object.entries(duplicate && "fold" in duplicate ? duplicate.fold : {}).filter(([, how]) =>
    Array.isArray(how),
  );
  return [
    ...[table.where, Object.fromEntries(ranks), ...table.emailColumns.map(({ where }) => where)].flatMap(
      (where) => valuesOfWhere(table, where),
    ),
    ...(relation ? valuesOfWhere(relation.shape, relation.where) : []),
    ...valuesOfSet(table, table.set),
    ...valuesOfSet(table, duplicate && "set" in duplicate ? duplicate.set : {}),
  ];
}

/** The values in `where`, `set` and `fold` that their columns cannot hold, such as a misspelt member of an enum. */
export async function checkValues(
  executor: Executor,
  tables: UserTable[],
): Promise<{ table: UserTable; cause: string }[]> {
  const given = tables.flatMap((table, place) => valuesOf(table).map((value) => ({ ...value, place })));
  if (given.length === 0) return [];
  const [server] = await executor.execute<{ version: number }>(
    sql`select current_setting('server_version_num')::int as version`,
  );
  if (!server || server.version < postgres16) return [];
  const wrong = await executor.execute<Given & { place: number }>(sql`
    select * from json_to_recordset(${JSON.stringify(given)}::text::json) as given ("column" text, type text, text text, place int)
    where not pg_input_is_valid(text, type)`);
  return wrong.flatMap(({ place, column, type, text }) => {
    const table = tables[place];
    return table
      ? { table, cause: `the column "${column}" is ${type}, which cannot hold ${JSON.stringify(text)}` }
      : [];
  });
}
