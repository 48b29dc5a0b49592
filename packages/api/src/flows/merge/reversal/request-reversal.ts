import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { actingOperator, mergeTarget, operatorReference } from "../../../identity/merges/merge-audit";
import { isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { mergeAction } from "../console/schemas";
import { lockMerge } from "../merge-store";
import { requireCompleted, requireWithinWindow, startReversal } from "./start-reversal";

export const requestReversal = operatorProcedure("customers:merge:reverse")
  .input(mergeAction)
  .output(z.object({ reversalDueAt: isoTime, auditId: z.number() }))
  .mutation(async ({ ctx, input: { mergeId, reason } }) => {
    const started = await transact(ctx, ctx.actor, async (change) => {
      const locked = await lockMerge(change, mergeId);
      const { merge } = locked;
      requireCompleted(merge);
      requireWithinWindow(merge, change.now);

      const context = {
        operator: actingOperator(change),
        initiator: operatorReference(change.keyring, merge.initiatedBy),
        fourEyes: merge.initiatedBy !== ctx.actor.id,
        reason,
      };
      if (!context.fourEyes) {
        await audit(change, "merge.reversal_refused", mergeTarget(mergeId), context);
        return undefined;
      }
      const reversalDueAt = await startReversal(change, locked, { withHold: true });
      return {
        reversalDueAt,
        auditId: await audit(change, "merge.reversal_initiated", mergeTarget(mergeId), context),
      };
    });
    if (!started) throw new KeyfoldError("four_eyes_required");
    return started;
  });
