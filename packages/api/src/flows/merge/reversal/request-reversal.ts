import { auditLog, type Merge } from "@keyfold/db";
import { and, gte, inArray } from "drizzle-orm";
import { z } from "zod";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit } from "../../../records/audit/audit";
import { type Change, transact } from "../../../base/change";
import { after, dayMs } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { actingOperator, mergeTarget, operatorReference } from "../../../identity/merges/merge-audit";
import { isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { mergeAction } from "../console/schemas";
import { lockMerge } from "../merge-store";
import { requireCompleted, requireWithinWindow, startReversal } from "./start-reversal";

/** Whoever invites an operator chooses their mailbox, so the second admin could be the initiator again. */
async function isInitiatorsInvitee(
  { tx, actor }: Change,
  { initiatedBy, createdAt }: Merge,
): Promise<boolean> {
  const invitations = await tx
    .select({ by: auditLog.actorId, invited: auditLog.targetId })
    .from(auditLog)
    .where(
      and(
        inArray(auditLog.action, ["operator.invite", "operator.reinvite"]),
        gte(auditLog.at, after(createdAt, -7 * dayMs)),
      ),
    )
    .orderBy(auditLog.id);
  const circle = new Set([initiatedBy]);
  for (const { by, invited } of invitations) if (by && invited && circle.has(by)) circle.add(invited);
  return circle.has(actor.id ?? "");
}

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
      if (await isInitiatorsInvitee(change, merge))
        await raiseAlert(change, "merge_reversal_by_invitee", mergeTarget(mergeId));
      return {
        reversalDueAt,
        auditId: await audit(change, "merge.reversal_initiated", mergeTarget(mergeId), context),
      };
    });
    if (!started) throw new KeyfoldError("four_eyes_required");
    return started;
  });
