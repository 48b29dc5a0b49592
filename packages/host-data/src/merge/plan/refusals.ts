import { type SQL, sql } from "drizzle-orm";
import { findRows } from "../../map/find-rows";
import { allOf, anyOf, columnOf, nameOf, valuesOf } from "../../map/row-sql";
import { holdsId } from "../../map/user-table";
import { whereSql } from "../../map/value-sql";
import { storedColumns, type Table } from "../rows/layout";
import { childColumns, childrenOfReplaced, isOrphan, isRekeyed, leadsToAccount } from "../rows/links";
import { notMovable } from "../rows/not-movable";
import { isAt, isSetAside, noteOf, type Plan } from "../rows/plan";
import { collisions } from "./duplicates";
import type { MergePair } from "./merge-pair";
import { failsCheck } from "./pairs";

export const mustBeKept = 'rows that must be kept would be set aside. Give the table merge: "stay".';

function isSomeoneElses(plan: Plan, table: Table, { primary, secondary }: MergePair, alias: string): SQL {
  const declarations = plan.layout.declarationsOf(table).filter(holdsId);
  const owners = declarations.filter(({ owns }) => owns);
  return allOf([
    anyOf(owners.map(({ userColumn }) => sql`${columnOf(alias, userColumn)} is not null`)),
    ...declarations.map((each) => sql`${findRows(each, [primary, secondary], alias)} is not true`),
  ]);
}

/** Whether the duplicate `t` says nothing that its survivor `s` does not, apart from its key and its times. */
function repeatsSurvivor(plan: Plan, table: Table): SQL {
  const isTime = (name: string): boolean =>
    table.columns.some((column) => column.name === name && column.baseType.startsWith("timestamp"));
  const [own, survivor] = [plan.after(table, "t"), plan.after(table, "s")];
  const compared = storedColumns(table).filter((name) => !table.primaryKey.includes(name) && !isTime(name));
  return allOf([
    sql`s.ctid is not null`,
    ...compared.map((name) => sql`${own(name)}::text is not distinct from ${survivor(name)}::text`),
  ]);
}

/** What is set aside is discarded in the end, so some rows must never be. */
async function refuseProtectedRows(plan: Plan, table: Table, pair: MergePair): Promise<void> {
  if (!plan.has(table, "collided", "displaced")) return;
  const note = noteOf("t");
  const setAside = sql`select from ${plan.noted(table, "t")}
    left join ${plan.source(table, "s")} on ${isAt("s", note("survivor_part"), note("survivor_tid"))} where ${isSetAside("t")}`;
  const kept = plan.layout
    .declarationsOf(table)
    .filter(({ erase }) => erase === "keep")
    .map(({ where }) => whereSql(table, where, valuesOf("t")));
  if (kept.length > 0 && (await plan.finds(sql`${setAside} and ${anyOf(kept)}`)))
    throw notMovable(nameOf(table), mustBeKept);

  const others = anyOf(["t", "s"].map((alias) => isSomeoneElses(plan, table, pair, alias)));
  if (await plan.finds(sql`${setAside} and ${others} and not ${repeatsSurvivor(plan, table)}`))
    throw notMovable(
      nameOf(table),
      "a row of another account would collide with a different row, and one of them would be lost.",
    );
}

async function refuseBrokenConstraints(plan: Plan, table: Table): Promise<void> {
  const { checks, indexes } = await plan.constraintsOf(table);
  const declarations = plan.layout.declarationsOf(table);
  for (const check of checks.filter(({ reads }) => plan.mayChange(table, reads))) {
    const failing = plan.touched(
      table,
      "t",
      (from) => sql`select from ${from} and ${failsCheck(plan, table, check)}`,
    );
    if (!(await plan.finds(failing))) continue;
    const ids = check.reads.filter((name) =>
      declarations.some((each) => holdsId(each) && each.userColumn === name),
    );
    const advice =
      ids.length > 1
        ? "If its two ids must be in order, declare `pair` with `ordered`."
        : "Change that row in the app first.";
    throw notMovable(nameOf(table), `a row would break the check ${check.name}. ${advice}`);
  }
  // Where rows only move, the search for duplicates has just covered the unique keys.
  const isOpen = plan.edited(table).length > 0;
  const keepsRows = declarations.some(({ keepsBothRows }) => keepsBothRows) || plan.has(table, "left");
  for (const index of indexes.filter(({ reads }) => plan.mayChange(table, reads)))
    if ((index.operators || isOpen || keepsRows) && (await plan.finds(collisions(plan, table, index))))
      throw notMovable(
        nameOf(table),
        `two rows would break the constraint ${index.name}. Change one of them in the app first.`,
      );
}

/** A foreign key must hold for the rows that change, and for those whose parent does. */
async function refuseOrphans(plan: Plan): Promise<void> {
  for (const link of plan.layout.links) {
    if (!link.isForeignKey || leadsToAccount(link) || link.parent.table.filtered) continue;
    const { table } = link.child;
    const orphaned = isOrphan(plan, link, plan.after(table, "t"));
    const changed = plan.differs(table, "t", childColumns(link));
    const searches = [];
    if (plan.mayChange(table, childColumns(link)))
      searches.push(
        plan.touched(
          table,
          "t",
          (from) =>
            sql`select from ${from} and ${link.concerns(valuesOf("t"))} and ${changed} and ${orphaned}`,
        ),
      );
    if (isRekeyed(plan, link))
      searches.push(sql`select from ${childrenOfReplaced(plan, link)} and not ${changed} and ${orphaned}`);
    for (const search of searches)
      if (await plan.finds(search))
        throw notMovable(
          nameOf(table),
          `rows would be parted from those in ${nameOf(link.parent.table)} that they refer to (${link.name}). Give both tables the same merge policy.`,
        );
  }
}

/** Throws `rows_not_movable` if the plan would lose something, or Postgres would refuse it. */
export async function refuseFaults(plan: Plan, pair: MergePair): Promise<void> {
  for (const table of plan.tables) {
    await refuseProtectedRows(plan, table, pair);
    await refuseBrokenConstraints(plan, table);
  }
  await refuseOrphans(plan);
}
