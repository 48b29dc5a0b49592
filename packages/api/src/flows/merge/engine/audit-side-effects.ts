import type { TableChange } from "@keyfold/host-data/map/watch-changes";
import type { Change } from "../../../base/change";
import { mergeTarget } from "../../../identity/merges/merge-audit";
import { audit } from "../../../records/audit/audit";

/** Counts what the host app's triggers, cascades and hook wrote, in declared tables or not. */
export async function auditSideEffects(
  change: Change,
  mergeId: string,
  during: "merge" | "reversal",
  sideEffects: TableChange[],
): Promise<void> {
  for (const { name: table, inserted, updated, deleted } of sideEffects)
    await audit(change, "merge.table_changed", mergeTarget(mergeId), {
      table,
      during,
      inserted,
      updated,
      deleted,
    });
}
