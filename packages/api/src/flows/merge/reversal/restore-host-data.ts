import { restoreRows } from "@keyfold/host-data/merge/restore-rows";
import type { Change } from "../../../base/change";
import { requireCompleteRegistry } from "../../../base/tables/registry";
import { mergeTarget } from "../../../identity/merges/merge-audit";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit } from "../../../records/audit/audit";
import { auditSideEffects } from "../engine/audit-side-effects";
import type { LockedMerge } from "../merge-store";

/** Puts the rows back, and tells the operators of any that could not go back, or came back different. */
export async function restoreHostData(
  change: Change,
  { merge, parties }: LockedMerge,
): Promise<{ rowsRestored: number; rowsWithheld: number; rowsDiffering: number }> {
  const { tx, config } = change;
  const target = mergeTarget(merge.id);
  const map = { tables: await requireCompleteRegistry(tx, config), hooks: config.hooks };
  const { tables, sideEffects } = await restoreRows(tx, map, merge.id, parties);

  for (const { table, withheld, differing, columns } of tables) {
    if (withheld > 0) await audit(change, "merge.rows_withheld", target, { table, count: withheld });
    if (differing > 0) await audit(change, "merge.rows_differ", target, { table, count: differing, columns });
  }
  await auditSideEffects(change, merge.id, "reversal", sideEffects);
  const total = (figure: "restored" | "withheld" | "differing"): number =>
    tables.reduce((sum, table) => sum + table[figure], 0);
  if (total("withheld") + total("differing") > 0) await raiseAlert(change, "merge_rows_withheld", target);
  return {
    rowsRestored: total("restored"),
    rowsWithheld: total("withheld"),
    rowsDiffering: total("differing"),
  };
}
