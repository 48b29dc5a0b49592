import { sql } from "drizzle-orm";
import { findColumn } from "../../map/read-catalogue";
import { entriesOf } from "../journal";
import type { Table } from "../rows/layout";
import { findRekeyed } from "../rows/links";
import { Plan } from "../rows/plan";
import { countUndone, editing, runTogether, type Write } from "../rows/statement";
import { type Assignment, hasKey, readValues, tradeValues, type Values } from "../rows/trade-values";
import { writeOrder } from "../rows/write-order";
import { planReturns } from "./returning-rows";
import type { Journalled, Reversal } from "./reversal";
import { reviveRows } from "./revive-rows";
import { stage, type Staged, withhold } from "./staged-rows";
import { returnStayingRows, returnWithCopies } from "./trigger-copies";

function returnRows(plan: Plan, reversal: Reversal, table: Table): Write[] {
  if (!plan.hasNotes(table)) return [];
  const { queries, counts } = editing(plan, table);
  const write: Write = {
    table,
    queries: queries(),
    counts,
    async confirm([wanted = 0, updated = 0, intact = 0]) {
      const differing = Math.max(wanted - intact, await countUndone(plan, table));
      reversal.effects.wrote(table, "updated", updated);
      reversal.count(table, "restored", wanted - differing);
      reversal.count(table, "differing", differing, plan.changing(table));
    },
  };
  return [write];
}

/** The merge's writes backwards: parents first, and within a table in the opposite order. */
async function undoWrites(reversal: Reversal, sections: Journalled[]): Promise<void> {
  if (sections.length === 0) return;
  const plan = await Plan.open(reversal.tx, reversal.layout, [], true);
  await planReturns(plan, reversal, sections);
  const staged: Staged[] = [];
  for (const section of sections.filter(({ kind }) => kind === "collided" || kind === "displaced"))
    for (const { table } of reversal.portionsOf(section).slice(0, 1))
      staged.push(await stage(plan, section, table));
  await withhold(plan, reversal, staged);

  const rekeyed = await findRekeyed(plan);
  const gaining = staged.map(({ table }) => table);
  const groups = writeOrder([...new Set([...plan.tables, ...gaining])], plan.layout.links, {
    losesRows: (table) => gaining.includes(table),
    isRekeyed: (link) => rekeyed.includes(link),
  });
  for (const { tables, isBound, isCircle } of groups.reverse()) {
    const inserts: Write[] = [];
    for (const each of staged.filter(({ table }) => tables.includes(table)))
      inserts.push(await reviveRows(plan, reversal, each));
    const updates = tables.flatMap((table) => returnRows(plan, reversal, table));
    const alone = updates.map((write) => [write]);
    const statements = isBound
      ? [[...updates, ...inserts]]
      : isCircle
        ? [inserts, ...alone]
        : [...alone, inserts];
    for (const writes of statements) {
      const updated = writes.filter((write) => updates.includes(write)).map(({ table }) => table);
      if (!isBound) for (const table of updated) await returnStayingRows(plan, reversal, table);
      await returnWithCopies(plan, reversal, updated, () => runTogether(plan, writes));
    }
  }
}

/** Each of the two rows gets back its own values, except those that were edited since. */
async function swapBack(reversal: Reversal, section: Journalled, table: Table): Promise<void> {
  const plan = await Plan.open(reversal.tx, reversal.layout, [], true);
  const rows: Assignment[] = [];
  for (const { entry } of await plan.tx.execute<{ entry: string[] }>(
    sql`select entry from ${entriesOf(section)}`,
  )) {
    const key = Object.fromEntries(section.columns.map((name, n) => [name, entry[n] ?? null]));
    const [old = {}, written = {}] = entry.slice(-2).map((json) => JSON.parse(json) as Values);
    const now = await readValues(plan.tx, table, hasKey(table, key));
    const unedited = Object.entries(old).filter(
      ([name]) => findColumn(table, name) && now?.[name] === written[name],
    );
    if (unedited.length > 0) rows.push({ key, values: Object.fromEntries(unedited) });
  }
  for (const columns of await tradeValues(plan, reversal.effects, table, rows))
    reversal.count(table, columns.length > 0 ? "differing" : "restored", 1, columns);
}

/** Undoes one round of a merge. */
export async function undoStep(reversal: Reversal, sections: Journalled[]): Promise<void> {
  const ofKind = (...kinds: Journalled["kind"][]): Journalled[] =>
    sections.filter(({ kind }) => kinds.includes(kind));
  for (const section of ofKind("swapped"))
    for (const { table } of reversal.portionsOf(section)) await swapBack(reversal, section, table);
  await undoWrites(reversal, ofKind("moved", "changed", "collided"));
  await undoWrites(reversal, ofKind("displaced"));
}
