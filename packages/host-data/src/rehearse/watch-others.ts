import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import type { Person } from "../map/held-values";
import { requireColumn, type TableShape } from "../map/read-catalogue";
import { allOf, columnOf, listOf, tableSql } from "../map/row-sql";
import { typed } from "../map/value-sql";
import type { TableChange } from "../map/watch-changes";
import { isAnothers, isTheirs, type Stage } from "./stage";

export interface OthersRows {
  table: string;
  updated: number;
  deleted: number;
}

/** Where a version of a row is stored. An update or a delete ends that version. */
type Version = { part: number; place: string };

export interface EndedVersions {
  shape: TableShape;
  change: TableChange;
  versions: (Version & { keyRemains: boolean })[];
}

const batchSize = 5000;
const cursorOf = ({ oid }: TableShape): SQL => sql`${sql.identifier(`keyfold before ${oid}`)}`;

const asRows = (versions: Version[]): SQL => sql`json_to_recordset(${JSON.stringify(versions)}::text::json)
  as was (part oid, place tid, key json, "keyRemains" boolean)`;

const isVisible = (shape: TableShape): SQL =>
  sql`exists (select from ${tableSql(shape)} t where t.ctid = was.place and t.tableoid = was.part offset 0)`;

async function readEnded(tx: Transaction, shape: TableShape): Promise<EndedVersions["versions"]> {
  const sameKey = shape.primaryKey.map(
    (name, at) =>
      sql`${columnOf("t", name)} = ${typed(requireColumn(shape, name), sql`(was.key ->> ${at}::int)`)}`,
  );
  const keyRemains =
    sameKey.length > 0 ? sql`exists (select from ${tableSql(shape)} t where ${allOf(sameKey)})` : sql`false`;
  const ended: EndedVersions["versions"] = [];
  for (let more = true; more;) {
    const batch = await tx.execute<Version>(sql`fetch ${sql.raw(String(batchSize))} from ${cursorOf(shape)}`);
    const found = await tx.execute<EndedVersions["versions"][number]>(sql`
      select part, place::text, ${keyRemains} as "keyRemains" from ${asRows([...batch])} where not ${isVisible(shape)}`);
    ended.push(...found);
    more = batch.length === batchSize;
  }
  return ended;
}

/**
 * Returns a function that lists the versions of other people's rows which have ended since.
 *
 * It does not ask the engine. A cursor keeps the view that it had when it was declared, and reads nothing until it is
 * fetched from. By then every row that was written to or locked has an `xmax`, and those that were written to can no
 * longer be seen outside the cursor.
 */
export async function watchOthers(
  tx: Transaction,
  { tables, shapes }: Stage,
  people: Person[],
): Promise<(changes: TableChange[]) => Promise<EndedVersions[]>> {
  for (const shape of shapes) {
    const key = listOf(shape.primaryKey.map((name) => sql`${columnOf("t", name)}::text`));
    await tx.execute(sql`declare ${cursorOf(shape)} no scroll cursor for
      select t.tableoid as part, t.ctid::text as place, json_build_array(${key}) as key from ${tableSql(shape)} t
      where t.xmax::text <> '0'
        and (${isTheirs(tables, shape, people)} is not true or ${isAnothers(tables, shape, people)})`);
  }
  return async (changes) => {
    const ended: EndedVersions[] = [];
    for (const change of changes.filter(({ updated, deleted }) => updated + deleted > 0)) {
      const shape = shapes.find(({ oid }) => oid === change.oid);
      if (shape) ended.push({ shape, change, versions: await readEnded(tx, shape) });
    }
    return ended;
  };
}

/** Call it after the rollback. A version that has not come back was ended by the app, not by the rehearsal. */
export async function countOthers(
  tx: Transaction,
  { shape, change, versions }: EndedVersions,
): Promise<OthersRows> {
  let [touched, keyless] = [0, 0];
  for (let start = 0; start < versions.length; start += batchSize) {
    const [back] = await tx.execute<{ touched: number; keyless: number }>(sql`
      select count(*)::int as touched, count(*) filter (where not "keyRemains")::int as keyless
      from ${asRows(versions.slice(start, start + batchSize))} where ${isVisible(shape)}`);
    touched += back?.touched ?? 0;
    keyless += back?.keyless ?? 0;
  }
  // A row whose key was rewritten looks deleted, so Postgres's own count of deletes has the last word.
  const deleted = Math.min(keyless, change.deleted);
  return { table: change.name, updated: Math.min(touched - deleted, change.updated), deleted };
}
