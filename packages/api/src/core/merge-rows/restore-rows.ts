import { mergeJournal, type Transaction } from "@keyfold/db";
import { eq, type SQL, sql } from "drizzle-orm";
import type { Change } from "../change";
import type { TableShape } from "../tables/read-catalogue";
import type { UserTable } from "../tables/registry";
import { inSection, readSections, type Section } from "./journal";
import type { MergePair } from "./merge-pair";
import { nameConstraint } from "./not-movable";
import { readForeignKeys } from "./read-constraints";
import { ReturningRows } from "./returning-rows";
import { reviveRows } from "./revive-rows";
import { asOneStatement, listOf, nameOf, valuesOf } from "./row-sql";

export interface RestoredTable {
  table: string;
  restored: number;
  /** Rows set aside whose parent was deleted since, or whose key a newer row holds. They stay in the journal. */
  withheld: number;
}

type Write = { shape: TableShape; write: SQL; section?: Section };

async function writeTogether(tx: Transaction, writes: Write[]): Promise<(Write & { rows: number })[]> {
  if (writes.length === 0) return [];
  const steps = writes.map(({ write }, n): [string, SQL] => [`write_${n}`, sql`${write} returning 1`]);
  const totals = steps.map(([name]) => sql`(select count(*) from ${sql.identifier(name)})`);
  const [result] = await tx
    .execute<{ totals: number[] }>(
      asOneStatement(steps, sql`select to_json(array[${listOf(totals)}]) as totals`),
    )
    .catch(nameConstraint);
  return writes.map((write, n) => ({ ...write, rows: result?.totals[n] ?? 0 }));
}

/** Undoes `moveRows`, step by step in reverse, from the journal alone. Lock both accounts first. */
export async function restoreRows(
  { tx }: Change,
  _tables: UserTable[],
  mergeId: string,
  pair: MergePair,
): Promise<RestoredTable[]> {
  const sections = await readSections(tx, eq(mergeJournal.mergeId, mergeId));
  const ofKind = (wanted: Section["kind"]): Section[] => sections.filter(({ kind }) => kind === wanted);
  const keys = await readForeignKeys(tx);

  const returning = await ReturningRows.find(tx, pair, ofKind("moved"), keys.all);
  const collided = await reviveRows(tx, ofKind("collided"), keys, (shape, alias) =>
    returning.valuesAfter(shape, alias),
  );
  const written = await writeTogether(tx, [...returning.updates(), ...collided]);
  const displaced = await reviveRows(tx, ofKind("displaced"), keys, (_shape, alias) => valuesOf(alias));
  written.push(...(await writeTogether(tx, displaced)));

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
  return [...results.values()];
}
