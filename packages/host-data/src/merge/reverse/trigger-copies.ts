import { sql } from "drizzle-orm";
import { findRows } from "../../map/find-rows";
import { requireColumn } from "../../map/read-catalogue";
import { anyOf, columnOf } from "../../map/row-sql";
import { holdsId } from "../../map/user-table";
import { typed } from "../../map/value-sql";
import { watchChanges } from "../../map/watch-changes";
import { rowsOf, type Table } from "../rows/layout";
import { childColumns } from "../rows/links";
import type { Plan } from "../rows/plan";
import type { Reversal } from "./reversal";

/** Whether none of the rows that are about to be updated stays the primary's. */
async function allLeave(plan: Plan, { primary }: Reversal, table: Table): Promise<boolean> {
  const owners = plan.layout.declarationsOf(table).filter((each) => holdsId(each) && each.owns);
  const stays = anyOf(owners.map((owner) => findRows(owner, [primary], plan.after(table, "t"))));
  return owners.length > 0 && !(await plan.finds(sql`select from ${plan.noted(table, "t")} where ${stays}`));
}

/** Gives the secondary the newest rows of a table whose rows the merge had moved, unless a key binds their owner. */
async function giveCopies(plan: Plan, reversal: Reversal, table: Table, inserted: number): Promise<void> {
  const section = reversal.sections.find(({ kind, shape }) => kind === "moved" && shape.oid === table.oid);
  const [name, ...others] = section?.userColumns ?? [];
  const [move] = section ? reversal.movesOf(section) : [];
  if (!name || !move || others.length > 0) return;
  const { indexes } = await plan.constraintsOf(table);
  const composite = plan.layout.linksFrom(table).filter(({ columns }) => columns.length > 1);
  if ([...indexes.flatMap(({ reads }) => reads), ...composite.flatMap(childColumns)].includes(name)) return;

  const [from, to] = [move.from, move.to].map((id) => typed(requireColumn(table, name), id));
  const newest = sql`select t.tableoid, t.ctid from ${rowsOf(table)} t
    where ${columnOf("t", name)} in (${from}, ${to}) and t.xmin = pg_current_xact_id()::xid
    order by t.cmin::text::bigint desc limit ${inserted}::bigint`;
  const { count } = await plan.tx.execute(sql`update ${rowsOf(table)} t set ${sql.identifier(name)} = ${from}
    where ${columnOf("t", name)} = ${to} and (t.tableoid, t.ctid) in (${newest})`);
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
    if (!(await allLeave(plan, reversal, table))) return write();
  }
  if (triggered.length === 0) return write();

  const changes = await watchChanges(plan.tx, plan.layout.tables);
  await write();
  for (const { oid, inserted, updated } of await changes()) {
    const table = plan.layout.tables.find((each) => each.oid === oid);
    if (table && !tables.includes(table) && inserted > 0 && updated === 0)
      await giveCopies(plan, reversal, table, inserted);
  }
}
