import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { type ForeignKey, refersTo } from "../tables/foreign-keys";
import type { TableShape } from "../tables/read-catalogue";
import { allOf, columnOf, listOf, type RowValues, valuesOf } from "../tables/row-sql";
import { tableSql } from "../tables/table-sql";
import { entriesOf, entryValues, type Section } from "./journal";

interface Staged {
  section: Section;
  table: SQL;
  columns: string[];
}

async function stage(tx: Transaction, section: Section): Promise<Staged> {
  const table = sql`pg_temp.${sql.identifier(`merge_${section.kind}_${section.shape.oid}`)}`;
  const values = entryValues(section);
  await tx.execute(sql`create temporary table ${table} on commit drop as
    select ${listOf(values.map(({ name, value }) => sql`${value} as ${sql.identifier(name)}`))} from ${entriesOf(section)}`);
  return { section, table, columns: values.map(({ name }) => name) };
}

/** Rows deleted since the merge stay deleted, so a row that depended on one cannot come back. */
async function dropOrphans(
  tx: Transaction,
  staged: Staged[],
  keys: ForeignKey[],
  valuesAfter: (shape: TableShape, alias: string) => RowValues,
): Promise<number> {
  let dropped = 0;
  for (const child of staged) {
    for (const key of keys.filter(({ child: { oid } }) => oid === child.section.shape.oid)) {
      const { parent } = key;
      if (!key.columns.every((pair) => child.columns.includes(pair.child))) continue;
      const noneIn = (table: SQL, values: RowValues): SQL =>
        sql`not exists (select from ${table} p where ${refersTo(key, valuesOf("t"), values)})`;
      const orphaned = [
        ...key.columns.map((pair) => sql`${columnOf("t", pair.child)} is not null`),
        noneIn(tableSql(parent), valuesAfter(parent, "p")),
        ...staged
          .filter(({ section }) => section.shape.oid === parent.oid)
          .map(({ table }) => noneIn(table, valuesOf("p"))),
      ];
      dropped += (await tx.execute(sql`delete from ${child.table} t where ${allOf(orphaned)}`)).count;
    }
  }
  return dropped;
}

/** One INSERT for each section of rows set aside. A row made since keeps its key against one that comes back. */
export async function reviveRows(
  tx: Transaction,
  sections: Section[],
  keys: ForeignKey[],
  valuesAfter: (shape: TableShape, alias: string) => RowValues,
): Promise<{ section: Section; shape: TableShape; change: SQL }[]> {
  const staged: Staged[] = [];
  for (const section of sections) staged.push(await stage(tx, section));
  while ((await dropOrphans(tx, staged, keys, valuesAfter)) > 0);

  const deferrable = await tx.execute<{ oid: number }>(
    sql`select indrelid as oid from pg_index where not indimmediate`,
  );
  return staged.map(({ section, table, columns }) => {
    const { shape } = section;
    // Postgres refuses ON CONFLICT on a table with a deferrable constraint.
    const onConflict = deferrable.some(({ oid }) => oid === shape.oid) ? sql`` : sql`on conflict do nothing`;
    const names = listOf(columns.map((name) => sql`${sql.identifier(name)}`));
    const change = sql`insert into ${tableSql(shape)} (${names}) overriding system value select ${names} from ${table} ${onConflict}`;
    return { section, shape, change };
  });
}
