import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { Person } from "../map/held-values";
import { type RowCounts, runDeferred, watchChanges } from "../map/watch-changes";
import { findTraces, type Traces } from "./find-traces";
import type { Stage } from "./stage";
import { countOthers, type OthersRows, watchOthers } from "./watch-others";

export interface Writes extends Traces {
  changes: (RowCounts & { table: string; declared: boolean })[];
  others: OthersRows[];
}

/**
 * Runs `work`, notes what it did to the app's tables, and takes it back. `leaving` are the people who should no longer
 * be found afterwards, and `staying` the others whose rows the work is meant to change.
 */
export async function rehearseWrites(
  tx: Transaction,
  stage: Stage,
  { leaving, staying = [] }: { leaving: Person[]; staying?: Person[] },
  work: () => Promise<unknown>,
): Promise<Writes> {
  const readEnded = await watchOthers(tx, stage, [...leaving, ...staying]);
  const readChanges = await watchChanges(tx, stage.tables);
  await tx.execute(sql`savepoint rehearsal`);
  await work();
  await runDeferred(tx);
  const changed = (await readChanges()).filter(({ own }) => !own);
  const ended = await readEnded(changed);
  const traces = await findTraces(tx, stage, leaving);
  await tx.execute(sql`rollback to savepoint rehearsal`);

  const others: OthersRows[] = [];
  for (const versions of ended) others.push(await countOthers(tx, versions));
  return {
    changes: changed.map(({ oid, name, inserted, updated, deleted }) => {
      const declared = stage.tables.some((table) => table.oid === oid);
      return { table: name, declared, inserted, updated, deleted };
    }),
    others: others.filter(({ updated, deleted }) => updated + deleted > 0),
    ...traces,
  };
}
