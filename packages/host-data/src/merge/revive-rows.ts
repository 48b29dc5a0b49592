import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { type ForeignKey, refersTo } from "../map/foreign-keys";
import type { TableShape } from "../map/read-catalogue";
import { allOf, asTypeOf, columnOf, listOf, type RowValues, valuesOf } from "../map/row-sql";
import { tableSql } from "../map/table-sql";
import { entriesOf, entryValues, type Section } from "./journal";
import { readUniqueIndexes, type UniqueIndex } from "./read-constraints";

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

/** The rows of `source` that the index would hold, each with its address and its keys. */
function indexed(shape: TableShape, { keys, predicate }: UniqueIndex, source: SQL, values: RowValues): SQL {
  const columns = shape.columns.map(({ name }) => sql`${values(name)} as ${sql.identifier(name)}`);
  return sql`
    select "keyfold tid" as tid, ${sql.raw(keys.map((key, n) => `(${key}) as key_${n}`).join())}
    from (select r.ctid as "keyfold tid", ${listOf(columns)} from ${source} r) as ${sql.identifier(shape.table)}
    where ${sql.raw(predicate ?? "true")}`;
}

/** Drops the rows whose key another row will hold by then. */
async function dropOutdone(
  tx: Transaction,
  { section, table, columns }: Staged,
  after: RowValues,
): Promise<void> {
  const { shape } = section;
  const asStaged: RowValues = (name) =>
    columns.includes(name) ? columnOf("r", name) : asTypeOf(shape, name, sql`null`);
  for (const index of await readUniqueIndexes(tx, shape)) {
    const equals = index.nullsCollide ? "is not distinct from" : "=";
    const sameKey = index.keys.map((_, n) => sql.raw(`held.key_${n} ${equals} back.key_${n}`));
    await tx.execute(sql`delete from ${table} where ctid in (
      select tid from (${indexed(shape, index, table, asStaged)}) back
      where exists (select from (${indexed(shape, index, tableSql(shape), after)}) held where ${allOf(sameKey)}))`);
  }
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
      // A parent that row-level security hides is not gone, and Postgres's own check of the key can see it.
      if (parent.filtered || !key.columns.every((pair) => child.columns.includes(pair.child))) continue;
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
  if (sections.length === 0) return [];
  const staged: Staged[] = [];
  for (const section of sections) staged.push(await stage(tx, section));
  const deferrable = await tx.execute<{ oid: number }>(
    sql`select indrelid as oid from pg_index where not indimmediate`,
  );
  // ON CONFLICT is cheaper. But it would strand a row's dependents, and Postgres refuses it beside a deferrable key.
  const canSkipOnInsert = ({ oid }: TableShape): boolean =>
    !deferrable.some((table) => table.oid === oid) &&
    !keys.some(
      ({ parent, child }) => parent.oid === oid && sections.some(({ shape }) => shape.oid === child.oid),
    );
  for (const each of staged) {
    const { shape } = each.section;
    if (!canSkipOnInsert(shape)) await dropOutdone(tx, each, valuesAfter(shape, "r"));
  }
  while ((await dropOrphans(tx, staged, keys, valuesAfter)) > 0);

  return staged.map(({ section, table, columns }) => {
    const { shape } = section;
    const onConflict = deferrable.some(({ oid }) => oid === shape.oid) ? sql`` : sql`on conflict do nothing`;
    const names = listOf(columns.map((name) => sql`${sql.identifier(name)}`));
    const change = sql`insert into ${tableSql(shape)} (${names}) overriding system value select ${names} from ${table} ${onConflict}`;
    return { section, shape, change };
  });
}
