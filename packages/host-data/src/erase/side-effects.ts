import { sql } from "drizzle-orm";
import { tableSql } from "../map/row-sql";
import { mustOutlive } from "../map/user-table";
import type { FoundRows } from "./found-rows";
import { refuseCascades } from "./guard-cascades";
import { guardsTable, isSpared } from "./hold-rows";
import { type Ledger, rowChanges } from "./ledger";
import { count, deletes, exists, keeps, type RowSet } from "./row-set";

/** What an erasure did, or left undone, beyond what the declarations say. */
export interface SideEffect {
  table: string;
  /** `spared` rows were to be deleted, but a row that stays points at them. */
  change: (typeof rowChanges)[number] | "spared";
  rows: number;
}

/** A row that was to go anyway is no side effect, though a trigger or a cascade got to it first. */
async function creditDoomed({ tx, sets }: FoundRows, ledger: Ledger): Promise<void> {
  for (const set of sets.filter((each) => each.has(deletes) && !each.byAddress)) {
    const doomed = await count(tx, sql`${set.entries} entry where ${set.isDoomed()}`);
    ledger.mean(set.table.oid, "deleted", Math.max(0, doomed - ledger.meantIn(set.table.oid).deleted));
  }
}

function lostOutliving({ tx }: FoundRows, set: RowSet): Promise<boolean> {
  return exists(
    tx,
    sql`${set.entries} entry where ${set.foundBy(mustOutlive)} and not ${set.isDoomed()}
      and not exists (select from ${tableSql(set.table)} t where ${set.isEntryOf()})`,
  );
}

/** Fails if a cascade or a trigger deleted rows that are declared to stay. Not even a hook may take kept ones. */
async function refuseLosses(found: FoundRows, ledger: Ledger): Promise<void> {
  for (const { oid, byErasure, byHooks } of ledger.unasked()) {
    const set = found.sets.find(({ table }) => table.oid === oid);
    if (!set) continue;
    const kept = set.declarations.find(keeps);
    // A foreign key's SET NULL can carry a row to another partition, which counts as a deletion and an insertion.
    const isNet = !kept || set.table.layout === "partitioned";
    const [lost = 0, lostToHooks = 0] = [byErasure, byHooks].map(
      ({ deleted, inserted }) => deleted - (isNet ? inserted : 0),
    );
    if (kept && lostToHooks > 0) refuseCascades([{ table: kept, rows: lostToHooks }]);
    if (lost <= 0) continue;
    const table =
      set.declarations.find(guardsTable) ??
      (set.has(mustOutlive) && (await lostOutliving(found, set))
        ? [...set.found].find(mustOutlive)
        : undefined);
    if (table) refuseCascades([{ table, rows: lost }]);
  }
}

export async function readSideEffects(found: FoundRows, ledger: Ledger): Promise<SideEffect[]> {
  await creditDoomed(found, ledger);
  await refuseLosses(found, ledger);
  const effects: SideEffect[] = ledger
    .unasked()
    .flatMap(({ name, byErasure, byHooks }) =>
      rowChanges.map((change) => ({ table: name, change, rows: byErasure[change] + byHooks[change] })),
    );
  for (const set of found.sets.filter((each) => each.has(({ finder }) => finder.by === "referencedBy"))) {
    const rows = await count(found.tx, sql`${set.rows} where ${isSpared(set)}`);
    effects.push({ table: set.table.name, change: "spared", rows });
  }
  return effects.filter(({ rows }) => rows > 0);
}
