import { type Merge, merges } from "@keyfold/db";
import { and, desc, eq, gt, isNull, or } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";

// Merges into one account are reversed latest first. A later one may have set the earlier one's rows aside, or hung
// its own on them, and its reversal would bring back an address and rows from while the earlier one stood.

/** The newest such merge in that state. One that nobody can reverse any more is passed over, or it would bar the way for good. */
export async function findLaterMerge(
  { tx, now }: Change,
  { primaryUserId, completedAt }: Merge,
  status: "completed" | "reversal_pending",
): Promise<string | undefined> {
  const [later] = await tx
    .select({ id: merges.id })
    .from(merges)
    .where(
      and(
        eq(merges.primaryUserId, primaryUserId),
        gt(merges.completedAt, completedAt ?? now),
        eq(merges.status, status),
        isNull(merges.tombstonedAt),
        or(gt(merges.reversibleUntil, now), gt(merges.reversalRound, 0)),
      ),
    )
    .orderBy(desc(merges.completedAt));
  return later?.id;
}

/** One whose own reversal is pending is no obstacle, so both holds can run at once and neither window is missed. */
export async function refuseIfLaterStands(change: Change, merge: Merge): Promise<void> {
  const laterId = await findLaterMerge(change, merge, "completed");
  if (!laterId) return;
  throw new KeyfoldError("not_reversible", {
    message: `A later merge into the same account must be reversed first: ${laterId}. Ask for that, and then for this one.`,
  });
}
