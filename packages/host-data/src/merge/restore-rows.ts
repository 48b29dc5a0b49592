import { mergeJournal, type Transaction } from "@keyfold/db";
import { and, eq, sql } from "drizzle-orm";
import { writeTableName } from "../map/declaration";
import { readForeignKeys } from "../map/foreign-keys";
import type { TableShape } from "../map/read-catalogue";
import { nameOf, valuesOf } from "../map/row-sql";
import { type Write, writeTogether } from "../map/write-together";
import { inSection, readSections, type Section } from "./journal";
import type { MergePair } from "./merge-pair";
import { nameConstraint, notMovable } from "./not-movable";
import { ReturningRows } from "./returning-rows";
import { reviveRows } from "./revive-rows";

export interface RestoredTable {
  table: string;
  restored: number;
  /** Rows whose parent was deleted since, whose key a newer row holds, or whose table is gone. They stay in the journal. */
  withheld: number;
}

type Step = Write & { shape: TableShape; section?: Section };

/**
 * A column that is gone may only have been renamed. Going on without it would lose its values or, where it was the
 * key, give the secondary rows that were never its own. So it may be missing only if no other could be in its place.
 */
function requireColumns({ shape, columns }: Section): void {
  const gone = columns.find((name) => !shape.columns.some((column) => column.name === name));
  if (gone && shape.columns.some(({ name, generated }) => !generated && !columns.includes(name)))
    throw notMovable(
      nameOf(shape),
      `its column "${gone}" was renamed or dropped since the merge. Put it back until the reversal has run.`,
    );
}

/** What the journal still holds of tables that were dropped or renamed. */
async function countLostTables(tx: Transaction, mergeId: string, found: Section[]): Promise<RestoredTable[]> {
  const { schemaName, tableName, entries } = mergeJournal;
  const left = await tx
    .select({ schemaName, tableName, rows: sql`sum(jsonb_array_length(${entries}))`.mapWith(Number) })
    .from(mergeJournal)
    .where(eq(mergeJournal.mergeId, mergeId))
    .groupBy(schemaName, tableName);
  return left
    .map((row) => ({ table: writeTableName(row.schemaName, row.tableName), restored: 0, withheld: row.rows }))
    .filter(({ table }) => !found.some(({ shape }) => nameOf(shape) === table));
}

/** Undoes `moveRows`, step by step in reverse, from the journal alone. Lock both accounts first. */
export async function restoreRows(
  tx: Transaction,
  mergeId: string,
  pair: MergePair,
): Promise<RestoredTable[]> {
  const sections = await readSections(tx, eq(mergeJournal.mergeId, mergeId));
  sections.forEach(requireColumns);
  const ofKind = (wanted: Section["kind"]): Section[] => sections.filter(({ kind }) => kind === wanted);
  const keys = await readForeignKeys(tx);
  const carryOut = (steps: Step[]) => writeTogether(tx, steps).catch(nameConstraint);

  const returning = await ReturningRows.find(tx, pair, ofKind("moved"), keys);
  const collided = await reviveRows(tx, ofKind("collided"), keys, (shape, alias) =>
    returning.valuesAfter(shape, alias),
  );
  const written = await carryOut([...returning.updates(), ...collided]);
  const displaced = await reviveRows(tx, ofKind("displaced"), keys, (_shape, alias) => valuesOf(alias));
  written.push(...(await carryOut(displaced)));

  const results = new Map<string, RestoredTable>();
  const resultFor = (shape: TableShape): RestoredTable => {
    const table = nameOf(shape);
    const result = results.get(table) ?? { table, restored: 0, withheld: 0 };
    results.set(table, result);
    return result;
  };
  for (const { shape, rows } of written) resultFor(shape).restored += rows;
  for (const section of sections) {
    const revived = written.find((write) => write.section === section);
    const withheld = revived ? section.rows - revived.rows : 0;
    resultFor(section.shape).withheld += withheld;
    if (withheld === 0) await tx.delete(mergeJournal).where(inSection(section));
  }
  // The accounts may be two people's, and each one's export and erasure must find its own rows here.
  await tx
    .update(mergeJournal)
    .set({ userId: pair.primaryId })
    .where(and(eq(mergeJournal.mergeId, mergeId), eq(mergeJournal.kind, "displaced")));
  return [...results.values(), ...(await countLostTables(tx, mergeId, sections))];
}
