import { merges } from "@keyfold/db";
import { and, eq, isNull } from "drizzle-orm";
import { audit } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { actingOperator, mergeTarget } from "../../../identity/merges/merge-audit";
import { audited } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { findObstacles } from "../find-obstacles";
import { loadMerge, lockMerge, requireAwaitingCodes } from "../merge-store";
import { tellBoth } from "../tell-holders";
import { mergeAction } from "./schemas";

export const swapPrimary = operatorProcedure("customers:merge:swap-primary")
  .input(mergeAction)
  .output(audited)
  .mutation(({ ctx, input: { mergeId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { tx, now } = change;
      const { merge, accounts } = await lockMerge(change, mergeId);
      requireAwaitingCodes(merge, now);

      // The choices were those of the old primary's holder.
      const { count } = await tx
        .update(merges)
        .set({
          primaryUserId: merge.secondaryUserId,
          secondaryUserId: merge.primaryUserId,
          swappedAt: now,
          choices: {},
        })
        .where(
          and(
            eq(merges.id, mergeId),
            isNull(merges.swappedAt),
            isNull(merges.primaryVerifiedAt),
            isNull(merges.secondaryVerifiedAt),
          ),
        );
      if (count === 0) {
        const message = "The accounts cannot be swapped once either code has been used.";
        throw merge.swappedAt
          ? new KeyfoldError("already_swapped")
          : new KeyfoldError("code_used", { message });
      }

      const swapped = { primary: accounts.secondary, secondary: accounts.primary };
      const obstacles = await findObstacles(tx, swapped, now, mergeId);
      if (obstacles.length > 0)
        throw new KeyfoldError("not_mergeable", {
          message: `Swapped, they could not merge. ${obstacles.join(" ")}`,
        });

      await tellBoth(change, "merge_swapped", await loadMerge(tx, mergeId));
      const auditId = await audit(change, "merge.primary_swapped", mergeTarget(mergeId), {
        operator: actingOperator(change),
        oldPrimaryUserId: merge.primaryUserId,
        newPrimaryUserId: merge.secondaryUserId,
        reason,
      });
      return { auditId };
    }),
  );
