import { type Merge, mergeSides } from "@keyfold/db";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { holdFrom } from "../merge-mail";
import { type LockedMerge, updateMerge, updateParty } from "../merge-store";
import { tellHolder, tellNewAddress } from "../tell-holders";
import { refuseIfLaterStands } from "./later-merges";
import { queueReversal } from "./run-reversal";

export function requireCompleted({ status }: Merge): void {
  if (status !== "completed") throw new KeyfoldError("not_reversible", { details: { state: status } });
}

export function requireWithinWindow({ reversibleUntil }: Merge, now: Date): void {
  if (!reversibleUntil || now >= reversibleUntil) throw new KeyfoldError("reversal_window_closed");
}

/** Makes a reversal pending, and returns when it is due. Without a hold nobody is asked, and it is due at once. */
export async function startReversal(
  change: Change,
  locked: LockedMerge,
  { withHold }: { withHold: boolean },
): Promise<Date> {
  const { id, primaryUserId, reversalRound } = locked.merge;
  await refuseIfLaterStands(change, locked.merge);
  const reversalDueAt = withHold ? holdFrom(change, change.now) : change.now;
  await cancelOpenMerge(change, primaryUserId, "reversal");
  const merge = await updateMerge(change, id, {
    status: "reversal_pending",
    reversalRound: reversalRound + 1,
    reversalDueAt,
    linksWorkedAt: null,
    failure: null,
  });
  for (const side of mergeSides) {
    const mailId = withHold
      ? await tellHolder(change, "merge_reversal_notice", { ...locked, merge }, side)
      : null;
    await updateParty(change, locked.parties[side], { mailId, reversalConfirmedAt: null });
  }
  if (withHold) await tellNewAddress(change, "merge_reversal_notice", { ...locked, merge });
  await queueReversal(change, id, reversalDueAt);
  return reversalDueAt;
}
