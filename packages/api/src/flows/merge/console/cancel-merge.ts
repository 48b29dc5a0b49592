import { transact } from "../../../base/change";
import { endMerge } from "../../../identity/merges/end-merge";
import { audited } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { lockMerge, requireAwaitingCodes } from "../merge-store";
import { mergeAction } from "./schemas";

export const cancelMerge = operatorProcedure("customers:merge:cancel")
  .input(mergeAction)
  .output(audited)
  .mutation(({ ctx, input: { mergeId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { merge } = await lockMerge(change, mergeId);
      requireAwaitingCodes(merge, change.now);
      return { auditId: await endMerge(change, merge, "cancelled", { reason }) };
    }),
  );
