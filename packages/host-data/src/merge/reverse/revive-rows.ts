import { type SQL, sql } from "drizzle-orm";
import { readCounts } from "../../map/count-rows";
import { allOf, anyOf, columnOf, listOf, tableSql, valuesOf } from "../../map/row-sql";
import { entryOf } from "../journal";
import { findKey } from "../rows/constraints";
import { rowsOf } from "../rows/layout";
import { nameRefusal } from "../rows/not-movable";
import type { Plan } from "../rows/plan";
import { queryName, type Write } from "../rows/statement";
import type { Reversal } from "./reversal";
import type { Staged } from "./staged-rows";

const differs = (name: string): SQL =>
  sql`${columnOf("t", name)}::text collate "C" is distinct from ${columnOf("back", name)}::text`;

/** Without a key, a row that came back different cannot be told from any other, and is only counted. */
function countMissing(plan: Plan, { table, rows, columns }: Staged): Promise<number> {
  const texts = (source: SQL): SQL =>
    sql`select ${entryOf(columns.map(valuesOf("t")))}::text collate "C" from ${source} t`;
  return plan.count(sql`${texts(rows)} except all ${texts(tableSql(table))}`);
}

/** Compares the rows with the journal. What an insert trigger overwrote, such as `created_at`, is written once more. */
async function compare(plan: Plan, reversal: Reversal, staged: Staged, skipped: number): Promise<void> {
  const { table, rows, columns } = staged;
  const key = findKey(table, await plan.constraintsOf(table));
  if (!key?.every((name) => columns.includes(name)))
    return reversal.count(table, "differing", Math.max(0, (await countMissing(plan, staged)) - skipped));

  const sameKey = allOf(key.map((name) => sql`${columnOf("t", name)} = ${columnOf("back", name)}`));
  const counting = (test: SQL): SQL =>
    sql`select count(*) from ${rows} back join ${rowsOf(table)} t on ${sameKey} where ${test}`;
  async function findDiffering(): Promise<string[]> {
    const counts = await readCounts(plan.tx, columns.map(differs).map(counting));
    return columns.filter((_, n) => counts[n] !== 0);
  }
  const overwritten = (await findDiffering()).filter((name) => !table.identities.includes(name));
  // A skipped row's key may be another row's, which must not be given its values.
  if (overwritten.length > 0 && skipped === 0) {
    const changes = overwritten.map((name) => sql`${sql.identifier(name)} = ${columnOf("back", name)}`);
    const repair = sql`update ${rowsOf(table)} t set ${listOf(changes)} from ${rows} back
      where ${sameKey} and ${anyOf(overwritten.map(differs))}`;
    reversal.effects.wrote(table, "updated", (await plan.tx.execute(repair).catch(nameRefusal(table))).count);
  }
  const [all = 0, exact = 0] = await readCounts(plan.tx, [
    sql`select count(*) from ${rows}`,
    counting(sql`not ${anyOf(columns.map(differs))}`),
  ]);
  reversal.count(table, "differing", Math.max(0, all - exact - skipped), await findDiffering());
}

/** One INSERT for a section of rows that were set aside. */
export async function reviveRows(plan: Plan, reversal: Reversal, staged: Staged): Promise<Write> {
  const { section, table, rows, columns } = staged;
  const { indexes } = await plan.constraintsOf(table);
  // A trigger may have written such a row meanwhile. Postgres refuses ON CONFLICT beside a deferrable key.
  const onConflict = indexes.some(({ deferrable }) => deferrable) ? sql`` : sql`on conflict do nothing`;
  const names = listOf(columns.map((name) => sql`${sql.identifier(name)}`));
  const revived = queryName(table, `revived ${section.shape.oid}`);
  return {
    table,
    queries: [
      sql`${revived} as (insert into ${tableSql(table)} (${names}) overriding system value
        select ${names} from ${rows} ${onConflict} returning 1)`,
    ],
    counts: [sql`select count(*) from ${revived}`, sql`select count(*) from ${rows}`],
    async confirm([inserted = 0, wanted = 0]) {
      reversal.effects.wrote(table, "inserted", inserted);
      reversal.count(table, "restored", inserted);
      reversal.count(table, "withheld", section.rows - inserted);
      if (inserted < section.rows) reversal.incomplete.add(section);
      await compare(plan, reversal, staged, wanted - inserted);
    },
  };
}
