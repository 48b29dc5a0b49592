import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { findRows } from "../map/find-rows";
import type { Person } from "../map/held-values";
import { covers, requireColumn, type TableShape } from "../map/read-catalogue";
import { allOf, anyOf, columnOf, listOf, nameOf, tableSql } from "../map/row-sql";
import type { UserTable } from "../map/user-table";
import { typed } from "../map/value-sql";
import type { TableChange } from "../map/watch-changes";

export interface OthersRows {
  table: string;
  updated: number;
  deleted: number;
}

type Version = { part: number; place: string; key: string[] };

const batchSize = 5000;
const cursorOf = ({ oid }: TableShape): SQL => sql`${sql.identifier(`keyfold before ${oid}`)}`;

/** Matches the rows of a table, named `t`, that some declaration says are these people's own. */
export const isTheirs = (tables: UserTable[], shape: TableShape, people: Person[]): SQL =>
  anyOf(
    tables.filter((table) => table.owns && covers(table, shape)).map((table) => findRows(table, people, "t")),
  );

/** Of these row versions, how many were replaced or deleted, and how many of those left no row with their key. */
async function countGone(
  tx: Transaction,
  shape: TableShape,
  versions: Version[],
): Promise<{ gone: number; keyless: number }> {
  const sameKey = shape.primaryKey.map(
    (name, at) =>
      sql`${columnOf("t", name)} = ${typed(requireColumn(shape, name), sql`(was.key ->> ${at}::int)`)}`,
  );
  const [counts] = await tx.execute<{ gone: number; keyless: number }>(sql`
    select count(*)::int as gone,
      count(*) filter (where not exists (select from ${tableSql(shape)} t where ${sameKey.length > 0 ? allOf(sameKey) : sql`false`}))::int as keyless
    from json_to_recordset(${JSON.stringify(versions)}::text::json) as was (part oid, place tid, key json)
    where not exists (select from ${tableSql(shape)} t where t.ctid = was.place and t.tableoid = was.part offset 0)`);
  return counts ?? { gone: 0, keyless: 0 };
}

async function countTouched(tx: Transaction, shape: TableShape, change: TableChange): Promise<OthersRows> {
  let [gone, keyless] = [0, 0];
  for (let more = true; more;) {
    const versions = await tx.execute<Version>(
      sql`fetch ${sql.raw(String(batchSize))} from ${cursorOf(shape)}`,
    );
    const counts = await countGone(tx, shape, [...versions]);
    [gone, keyless, more] = [gone + counts.gone, keyless + counts.keyless, versions.length === batchSize];
  }
  // A row whose key was rewritten looks deleted, so Postgres's own count of deletes has the last word.
  const deleted = Math.min(keyless, change.deleted);
  return { table: nameOf(shape), updated: gone - deleted, deleted };
}

/**
 * Returns a function that counts the rows which the transaction has changed since, and which are not these people's.
 *
 * It does not ask the engine. A cursor keeps the view that it had when it was declared, and reads nothing until it is
 * fetched from. By then every row that was written to or locked has an `xmax`, and those that were written to can no
 * longer be seen outside the cursor.
 */
export async function watchOthers(
  tx: Transaction,
  tables: UserTable[],
  shapes: TableShape[],
  people: Person[],
): Promise<(changes: TableChange[]) => Promise<OthersRows[]>> {
  for (const shape of shapes) {
    const key = listOf(shape.primaryKey.map((name) => sql`${columnOf("t", name)}::text`));
    await tx.execute(sql`declare ${cursorOf(shape)} no scroll cursor for
      select t.tableoid as part, t.ctid::text as place, json_build_array(${key}) as key from ${tableSql(shape)} t
      where t.xmax::text <> '0' and ${isTheirs(tables, shape, people)} is not true`);
  }
  return async (changes) => {
    const touched: OthersRows[] = [];
    for (const change of changes.filter(({ updated, deleted }) => updated + deleted > 0)) {
      const shape = shapes.find(({ oid }) => oid === change.oid);
      if (shape) touched.push(await countTouched(tx, shape, change));
    }
    return touched.filter(({ updated, deleted }) => updated + deleted > 0);
  };
}
