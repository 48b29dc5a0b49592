import { type SQL, sql } from "drizzle-orm";
import { findColumn, requireColumn, type TableShape } from "../../map/read-catalogue";
import { columnOf, nameOf } from "../../map/row-sql";
import { typed } from "../../map/value-sql";
import { entriesOf, type Section } from "../journal";
import { findKey } from "../rows/constraints";
import { findJournalled, hasJournalledKey, holdsMoved } from "../rows/find-journalled";
import { type Portion, rowsOf } from "../rows/layout";
import { childColumns, followParents, isRekeyed } from "../rows/links";
import { notMovable } from "../rows/not-movable";
import { isAt, type Plan, planRowsSql } from "../rows/plan";
import type { Reversal } from "./reversal";

/** For a FROM clause: the journal's entries, as `entry`, with the rows that they name, as `t`. */
const joined = (section: Section, portion: Portion, candidates: SQL): SQL =>
  sql`(${findJournalled(section, [portion], candidates)}) entry
    join ${rowsOf(portion.table)} t on ${isAt("t", sql`entry.part`, sql`entry.tid`)}`;

/** A row that has passed to someone else since, or whose key was edited, is not found, and stays as it is. */
async function returnMoved(
  plan: Plan,
  reversal: Reversal,
  section: Section,
  portion: Portion,
): Promise<void> {
  const moves = reversal.movesOf(section);
  // Without a key, a moved row can look just like a changed one, and each entry needs a row of its own.
  const isTaken = sql`exists (select from ${planRowsSql} note
    where ${isAt("t", sql`note.part`, sql`note.tid`)} and 'undone' = any(note.reasons))`;
  const candidates = sql`${holdsMoved(section, moves)} and not ${isTaken}`;
  for (const [n, name] of section.userColumns.entries()) {
    const { from = "", to = "" } = moves[n] ?? {};
    const rows = sql`select entry.part, entry.tid from ${joined(section, portion, candidates)}
      where substr(entry.last, ${n + 1}::int, 1) = '1' and ${columnOf("t", name)} = ${typed(requireColumn(portion.table, name), to)}`;
    await plan.note(portion.table, { rows, edits: new Map([[name, sql`${from}`]]) });
  }
}

async function readChangedColumns({ tx }: Plan, section: Section): Promise<string[]> {
  const names = await tx.execute<{ name: string }>(
    sql`select distinct jsonb_object_keys((entry ->> -1)::jsonb) as name from ${entriesOf(section)} order by 1`,
  );
  return names.map(({ name }) => name);
}

export const columnGone = (table: TableShape, name: string): Error =>
  notMovable(
    nameOf(table),
    `its column "${name}" was renamed or dropped since the merge. Put it back until the reversal has run.`,
  );

/** A value that was edited since is kept. From a sum, what the merge added is taken away again. */
async function undoChanges(plan: Plan, section: Section, portion: Portion): Promise<void> {
  const { table } = portion;
  const isKeyed = findKey(table, await plan.constraintsOf(table))?.join() === section.columns.join();
  const found = joined(section, portion, isKeyed ? hasJournalledKey(section) : sql`true`);
  for (const name of await readChangedColumns(plan, section)) {
    const column = findColumn(table, name);
    if (!column) throw columnGone(table, name);
    const valueIn = (json: SQL): SQL => sql`(${json}::jsonb ->> ${name}::text)`;
    const [old, written, now] = [
      valueIn(sql`entry.next_to_last`),
      valueIn(sql`entry.last`),
      columnOf("t", name),
    ];
    const isUnedited = sql`${now}::text collate "C" is not distinct from (${written}::${sql.raw(column.type)})::text`;
    const isSum = section.details?.sums?.includes(name);
    const less = sql`(${now} - ${typed(column, written)} + coalesce(${typed(column, old)}, '0'))::text`;
    await plan.note(table, {
      rows: sql`select entry.part, entry.tid, ${isSum ? sql`case when ${isUnedited} then ${old} else ${less} end` : old} as value
        from ${found} where entry.last::jsonb ? ${name}::text ${isSum ? sql`` : sql`and ${isUnedited}`}`,
      edits: new Map([[name, sql`found.value`]]),
      reason: "undone",
    });
  }
}

/** Notes the values that the journal's rows get back. */
export async function planReturns(plan: Plan, reversal: Reversal, sections: Section[]): Promise<void> {
  for (const section of sections.filter(({ kind }) => kind === "changed"))
    for (const portion of reversal.portionsOf(section)) await undoChanges(plan, section, portion);
  for (const section of sections.filter(({ kind }) => kind === "moved"))
    for (const portion of reversal.portionsOf(section)) await returnMoved(plan, reversal, section, portion);

  // A row made since, whose link to a returning row includes a value that changes, cannot stay behind without it.
  for (let added = 1; added > 0;) {
    added = 0;
    for (const link of plan.layout.links.filter((each) => isRekeyed(plan, each)))
      added += await followParents(plan, link, plan.differs(link.child.table, "t", childColumns(link)));
  }
}
