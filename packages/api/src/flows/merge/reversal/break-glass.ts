import type { MergeStatus } from "@keyfold/db";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit } from "../../../records/audit/audit";
import { type Change, commandLine, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { mergeTarget, operatorReference } from "../../../identity/merges/merge-audit";
import { parseInput } from "../../../base/schemas/inputs";
import type { Services } from "../../../base/services";
import { mergeAction } from "../console/schemas";
import { idInput } from "../merge-procedures";
import { loadMerge, type LockedMerge, lockMerge } from "../merge-store";
import { reverseMerge } from "./run-reversal";
import { requireCompleted, requireWithinWindow, startReversal } from "./start-reversal";

interface BreakGlass {
  mergeId: string;
  reason: string;
  overrideBlock: boolean;
}

function requireReversible({ now }: Change, { merge, accounts }: LockedMerge, overrideBlock: boolean): void {
  const refuse = (message: string): KeyfoldError => new KeyfoldError("not_reversible", { message });
  if (!(overrideBlock && merge.status === "reversal_pending")) requireCompleted(merge);
  if (overrideBlock && !merge.reversalBlockedAt)
    throw refuse("Nobody has blocked a reversal of this merge, so there is no block to override.");
  // A request that came in time keeps this way open, or a block on the last day would be final.
  if (merge.reversalRound === 0) requireWithinWindow(merge, now);
  if (merge.tombstonedAt) throw new KeyfoldError("reversal_window_closed");
  if (accounts.primary.status === "merged")
    throw refuse("The primary account has since been merged into another.");
}

/** Reverses without a second operator. Both addresses get the usual hold, unless a block is being overridden. */
export async function breakGlass(
  services: Services,
  request: BreakGlass,
): Promise<{ mergeId: string; status: MergeStatus; reversalDueAt: string | null; auditId: number }> {
  const mergeId = parseInput("mergeId", idInput, request.mergeId);
  const reason = parseInput("reason", mergeAction.shape.reason, request.reason);
  const { overrideBlock } = request;
  const target = mergeTarget(mergeId);

  const auditId = await transact(services, commandLine, async (change) => {
    const locked = await lockMerge(change, mergeId);
    requireReversible(change, locked, overrideBlock);
    await startReversal(change, locked, { withHold: !overrideBlock });
    const initiator = operatorReference(change.keyring, locked.merge.initiatedBy);
    const context = { initiator, fourEyes: false, breakGlass: true, overrideBlock, reason };
    const id = await audit(change, "merge.reversal_initiated", target, context);
    await raiseAlert(change, overrideBlock ? "merge_block_overridden" : "merge_break_glass", target);
    return id;
  });

  if (overrideBlock) await reverseMerge(services, mergeId);
  const { status, failure, reversalDueAt } = (await loadMerge(services.db, mergeId)).merge;
  if (failure) throw new KeyfoldError("not_reversible", { message: `The merge still stands. ${failure}` });
  return { mergeId, status, reversalDueAt: reversalDueAt?.toISOString() ?? null, auditId };
}
