import { type SQL, sql } from "drizzle-orm";
import { readCounts } from "../../map/count-rows";
import { requireColumn } from "../../map/read-catalogue";
import { allOf, anyOf, columnOf, listOf } from "../../map/row-sql";
import { rowsOf, type Table } from "./layout";
import { nameRefusal } from "./not-movable";
import { addressOf, isAt, isSetAside, type Plan } from "./plan";

/** One table's part of a statement: named queries, what to count in them, and what the counts must be. */
export interface Write {
  table: Table;
  queries: SQL[];
  counts: SQL[];
  confirm(counts: number[]): Promise<void> | void;
}

export const queryName = ({ oid }: Table, purpose: string): SQL =>
  sql`${sql.identifier(`${purpose} ${oid}`)}`;

/** Postgres checks foreign keys at the statement's end, but unique keys at once, so the order still matters. */
export async function runTogether(plan: Plan, writes: Write[]): Promise<void> {
  if (writes.length === 0) return;
  const tables = new Set(writes.map((write) => write.table));
  for (const table of tables) await plan.relocate(table);
  const counts = await readCounts(
    plan.tx,
    writes.flatMap((write) => write.counts),
    writes.flatMap((write) => write.queries),
  ).catch(nameRefusal(...tables));
  for (const write of writes) await write.confirm(counts.splice(0, write.counts.length));
}

/** The parts of an UPDATE that gives the noted rows their new values. */
export interface Editing {
  /** Two named queries. The second returns `intact`, false where a trigger wrote something else, and `returning`. */
  queries(returning?: SQL): SQL[];
  /** The rows that were to change, those that were updated, and those that are now as planned. */
  counts: SQL[];
  edited: SQL;
  /** For `returning`, in which the updated row is `t`: the old or the new values that differ, as a JSON object. */
  values(which: "old" | "new"): SQL;
}

export function editing(plan: Plan, table: Table, only: SQL = sql`true`): Editing {
  const [wanted, edited] = [queryName(table, "wanted"), queryName(table, "edited")];
  const after = plan.after(table, "t");
  const columns = plan.changing(table).map((name, n) => ({
    name,
    old: sql.raw(`"keyfold old ${n}"`),
    new: sql.raw(`"keyfold new ${n}"`),
    // In the column's own type, which may round it.
    text: sql.raw(`"keyfold new ${n}"::${requireColumn(table, name).type}::text collate "C"`),
  }));
  const selected = columns.map(
    (each) => sql`${columnOf("t", each.name)}::text as ${each.old}, ${after(each.name)} as ${each.new}`,
  );
  const intact = allOf(
    columns.map(
      ({ name, old, text }) =>
        sql`(${text} is not distinct from ${old} or ${text} is not distinct from ${columnOf("t", name)}::text)`,
    ),
  );
  const isChanging = plan.differs(table, "t", plan.changing(table));
  return {
    queries: (returning = sql`null`) => [
      sql`${wanted} as materialized (select ${addressOf("t")}, ${listOf(selected)}
        from ${plan.noted(table, "t")} where not ${isSetAside("t")} and ${isChanging} and ${only})`,
      sql`${edited} as (update ${rowsOf(table)} t set ${listOf(columns.map((each) => sql`${sql.identifier(each.name)} = wanted.${each.new}`))}
        from ${wanted} wanted where ${isAt("t", sql`wanted.part`, sql`wanted.tid`)} returning ${intact} as intact, ${returning} as entry)`,
    ],
    counts: [wanted, edited, sql`${edited} where intact`].map((rows) => sql`select count(*) from ${rows}`),
    edited,
    values: (which) =>
      sql.join(
        columns.map(
          ({ name, old, text }) => sql`case when ${text} is distinct from ${old}
            then jsonb_build_object(${name}::text, ${which === "old" ? old : text}) else '{}' end`,
        ),
        sql` || `,
      ),
  };
}

/** After the UPDATE: the noted rows that an AFTER trigger has changed again, which only a fresh query shows. */
export async function countUndone(plan: Plan, table: Table): Promise<number> {
  if (!table.hasTriggers) return 0;
  await plan.relocate(table);
  const after = plan.after(table, "t");
  const undone = plan.changing(table).map((name) => {
    const type = sql.raw(requireColumn(table, name).type);
    return sql`${after(name)}::${type}::text collate "C" is distinct from ${columnOf("t", name)}::text`;
  });
  return plan.count(
    sql`select from ${plan.noted(table, "t")} where not ${isSetAside("t")} and ${anyOf(undone)}`,
  );
}
