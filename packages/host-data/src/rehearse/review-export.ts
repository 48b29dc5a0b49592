import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { Person } from "../map/held-values";
import { nameOf, tableSql } from "../map/row-sql";
import { findTraces, type Traces } from "./find-traces";
import { isAnothers, isTheirs, type Stage } from "./stage";

export interface ExportReview extends Traces {
  /** Rows in the export that are someone else's too. */
  shared: { table: string; rows: number }[];
}

/** Finds what an export of these people gives away of others, and what it leaves out of their own. */
export async function reviewExport(tx: Transaction, stage: Stage, people: Person[]): Promise<ExportReview> {
  const exported = stage.tables.filter((table) => table.export !== false);
  const shared: ExportReview["shared"] = [];
  for (const shape of stage.shapes.filter(({ oid }) => exported.some((table) => table.oid === oid))) {
    const [found] = await tx.execute<{ rows: number }>(sql`
      select count(*)::int as rows from ${tableSql(shape)} t
      where ${isTheirs(exported, shape, people)} and ${isAnothers(stage.tables, shape, people)}`);
    if (found?.rows) shared.push({ table: nameOf(shape), rows: found.rows });
  }
  const traces = await findTraces(
    tx,
    stage,
    people,
    (shape) => sql`${isTheirs(exported, shape, people)} is not true`,
  );
  return { shared, ...traces };
}
