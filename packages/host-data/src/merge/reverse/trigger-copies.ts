import { type SQL, sql } from "drizzle-orm";
import { findRows } from "../../map/find-rows";
import { heldValues, holdsAny } from "../../map/held-values";
import { requireColumn } from "../../map/read-catalogue";
import { anyOf, columnOf, type RowValues, valuesOf } from "../../map/row-sql";
import { holdsId, type UserTable } from "../../map/user-table";
import { typed } from "../../map/value-sql";
import { watchChanges } from "../../map/watch-changes";
import { rowsOf, type Table } from "../rows/layout";
import { childColumns } from "../rows/links";
import { nameRefusal } from "../rows/not-movable";
import { type Plan, planRowsSql } from "../rows/plan";
import { editing, runTogether } from "../rows/statement";
import type { Reversal } from "./reversal";

const ownersOf = ({ layout }: Plan, table: Table): UserTable[] =>
  layout.declarationsOf(table).filter((each) => holdsId(each) && each.owns);

/** Whether the plan takes the row `t` away from the primary. */
function leaves(plan: Plan, { primary }: Reversal, table: Table): SQL {
  const isPrimarys = (row: RowValues): SQL =>
    anyOf(ownersOf(plan, table).map((owner) => findRows(owner, [primary], row)));
  return sql`(${isPrimarys(valuesOf("t"))} is true and ${isPrimarys(plan.after(table, "t"))} is not true)`;
}

const staysAndChanges = (plan: Plan, reversal: Reversal, table: Table): SQL =>
  sql`not ${leaves(plan, reversal, table)} and ${plan.differs(table, "t", plan.changing(table))}`;

/** Updates the rows that keep their owner ahead of the rest, so that their copies can be told from the others. */
export async function returnStayingRows(plan: Plan, reversal: Reversal, table: Table): Promise<void> {
  if (!table.hasTriggers || !plan.hasNotes(table) || ownersOf(plan, table).length === 0) return;
  const { queries, counts } = editing(plan, table, staysAndChanges(plan, reversal, table));
  const confirm = ([, updated = 0, intact = 0]: number[]): void => {
    reversal.effects.wrote(table, "updated", updated);
    reversal.count(table, "restored", intact);
  };
  await runTogether(plan, [{ table, queries: queries(), counts, confirm }]);
}

/** Whether this transaction wrote the row `t`. Under a savepoint, as in a trigger that catches errors, it has a later id. */
async function isOwnWrite({ tx }: Plan): Promise<SQL> {
  const [latest] = await tx.transaction((savepoint) =>
    savepoint.execute<{ id: string }>(sql`update ${planRowsSql} set fate = fate
      where ctid = (select ctid from ${planRowsSql} limit 1) returning xmin::text as id`),
  );
  return sql`case when age(t.xmin) between age(${latest?.id}::text::xid) and 0
    then pg_xact_status((pg_current_xact_id()::text::bigint - age(t.xmin))::text::xid8) = 'in progress' end`;
}

/** Gives the secondary the newest rows of a table, unless a key binds their owner. */
async function giveCopies(plan: Plan, reversal: Reversal, table: Table, inserted: number): Promise<void> {
  const [owner, ...others] = ownersOf(plan, table);
  if (!owner || others.some(({ userColumn }) => userColumn !== owner.userColumn)) return;
  const [[from], [to]] = [heldValues(owner, reversal.secondary), heldValues(owner, reversal.primary)];
  if (from === undefined || to === undefined) return;
  const name = owner.userColumn;
  const { indexes } = await plan.constraintsOf(table);
  const composite = plan.layout.linksFrom(table).filter(({ columns }) => columns.length > 1);
  if ([...indexes.flatMap(({ reads }) => reads), ...composite.flatMap(childColumns)].includes(name)) return;

  const holds = (...ids: string[]): SQL => holdsAny(owner, columnOf("t", name), ids);
  const newest = sql`select t.tableoid, t.ctid from ${rowsOf(table)} t where ${holds(from, to)} and ${await isOwnWrite(plan)}
    order by t.cmin::text::bigint desc limit ${inserted}::bigint`;
  const giving = sql`
    update ${rowsOf(table)} t set ${sql.identifier(name)} = ${typed(requireColumn(table, name), from)}
    where ${holds(to)} and (t.tableoid, t.ctid) in (${newest})`;
  const { count } = await plan.tx.execute(giving).catch(nameRefusal(table));
  reversal.effects.wrote(table, "updated", count);
}

/**
 * A history trigger copies each returning row under its old owner, the primary, who may be another person. So the
 * copies that `write` causes go back with their rows.
 */
export async function returnWithCopies(
  plan: Plan,
  reversal: Reversal,
  tables: Table[],
  write: () => Promise<void>,
): Promise<void> {
  const triggered = tables.filter((table) => table.hasTriggers);
  for (const table of triggered) {
    await plan.relocate(table);
    const staying = sql`select from ${plan.noted(table, "t")} where ${staysAndChanges(plan, reversal, table)}`;
    if (await plan.finds(staying)) return write();
  }
  if (triggered.length === 0) return write();

  const changes = await watchChanges(plan.tx, plan.layout.tables);
  await write();
  for (const { oid, own, inserted, updated } of await changes()) {
    const table = plan.layout.tables.find((each) => each.oid === oid);
    if (table && !own && !tables.includes(table) && inserted > 0 && updated === 0)
      await giveCopies(plan, reversal, table, inserted);
  }
}
