import { mergeJournal, type Transaction } from "@keyfold/db";
import { and, eq, sql } from "drizzle-orm";
import { callHook } from "../map/call-hook";
import { findColumn } from "../map/read-catalogue";
import type { HostMap } from "../map/registry";
import { type Account, resolvePeople } from "../map/resolve-people";
import { nameOf } from "../map/row-sql";
import { writeTableName } from "../map/table-name";
import { runDeferred, type TableChange } from "../map/watch-changes";
import { inSection, readSections, type Section } from "./journal";
import { columnGone } from "./reverse/returning-rows";
import { type RestoredTable, Reversal } from "./reverse/reversal";
import { undoStep } from "./reverse/undo-step";
import { Layout } from "./rows/layout";
import { nameRefusal } from "./rows/not-movable";
import { SideEffects } from "./rows/side-effects";

export interface RestoredRows {
  tables: RestoredTable[];
  /** What triggers, cascades and the hook wrote besides. */
  sideEffects: TableChange[];
}

/**
 * A column that is gone may only have been renamed. Going on without it would lose its values or, where it was the
 * key, give the secondary rows that were never its own. So it may be missing only if no other could be in its place.
 */
function requireColumns({ shape, columns, userColumns }: Section): void {
  const isGone = (name: string): boolean => !findColumn(shape, name);
  const hasOthers = shape.columns.some(({ name, generated }) => !generated && !columns.includes(name));
  const gone = [...userColumns, ...(hasOthers ? columns : [])].find(isGone);
  if (gone) throw columnGone(shape, gone);
}

/** What the journal still holds of tables that were dropped or renamed. */
async function countLostTables(tx: Transaction, mergeId: string, found: Section[]): Promise<RestoredTable[]> {
  const { schemaName, tableName, entries } = mergeJournal;
  const left = await tx
    .select({ schemaName, tableName, withheld: sql`sum(jsonb_array_length(${entries}))`.mapWith(Number) })
    .from(mergeJournal)
    .where(eq(mergeJournal.mergeId, mergeId))
    .groupBy(schemaName, tableName);
  return left
    .map((row) => ({ table: writeTableName(row.schemaName, row.tableName), withheld: row.withheld }))
    .filter(({ table }) => !found.some(({ shape }) => nameOf(shape) === table))
    .map((lost) => ({ ...lost, restored: 0, differing: 0, columns: [] }));
}

/** Undoes `mergeRows` from its journal, the last round first, in the caller's transaction. Lock both accounts first. */
export async function restoreRows(
  tx: Transaction,
  map: HostMap,
  mergeId: string,
  accounts: { primary: Account; secondary: Account },
): Promise<RestoredRows> {
  const sections = await readSections(tx, eq(mergeJournal.mergeId, mergeId));
  sections.forEach(requireColumns);
  const readPeople = async () => {
    const [primary, secondary] = await resolvePeople(tx, map.tables, [accounts.primary, accounts.secondary]);
    if (!primary || !secondary) throw new Error("Two accounts gave fewer than two people");
    return { primary, secondary };
  };
  const layout = await Layout.read(tx, map.tables);
  const effects = await SideEffects.watch(tx, layout);
  const { primary, secondary } = await readPeople();
  const reversal = new Reversal(tx, layout, effects, primary, secondary);

  for (const step of [...new Set(sections.map((section) => section.step))].sort((one, other) => other - one))
    await undoStep(
      reversal,
      sections.filter((section) => section.step === step),
    );
  // The link to the app's user may just have gone back.
  await callHook(tx, map, "afterReverse", await readPeople());
  await runDeferred(tx).catch(nameRefusal());

  for (const section of sections.filter((each) => !reversal.incomplete.has(each)))
    await tx.delete(mergeJournal).where(inSection(section));
  // The accounts may be two people's, and each one's export and erasure must find its own rows here.
  await tx
    .update(mergeJournal)
    .set({ userId: primary.userId })
    .where(and(eq(mergeJournal.mergeId, mergeId), eq(mergeJournal.kind, "displaced")));
  const tables = [...reversal.results.values(), ...(await countLostTables(tx, mergeId, sections))];
  return {
    tables: tables.sort((one, other) => one.table.localeCompare(other.table)),
    sideEffects: await effects.read(),
  };
}
