import { mergeSides } from "@keyfold/db";
import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { actingOperator, mergeTarget } from "../../../identity/merges/merge-audit";
import { audited, isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { codeDeadlines, resendsPerMerge } from "../merge-limits";
import { sendCode } from "../merge-mail";
import { lockMerge, opposite, requireAwaitingCodes, updateMerge, verifiedAt } from "../merge-store";
import { mergeAction } from "./schemas";

/** `side` names the address that is mailed. Its code is the one that the other side enters. */
export const resendCode = operatorProcedure("customers:merge:resend")
  .input(mergeAction.extend({ side: z.enum(mergeSides) }))
  .output(audited.extend({ expiresAt: isoTime }))
  .mutation(({ ctx, input: { mergeId, side, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { merge, parties } = await lockMerge(change, mergeId);
      requireAwaitingCodes(merge, change.now);
      if (verifiedAt(merge, opposite(side))) throw new KeyfoldError("code_used");
      if (merge.resends >= resendsPerMerge) throw new KeyfoldError("too_many_resends");

      const renewed = await updateMerge(change, mergeId, {
        resends: merge.resends + 1,
        ...codeDeadlines(change),
      });
      await sendCode(change, { merge: renewed, parties }, side);
      const auditId = await audit(change, "merge.code_resent", mergeTarget(mergeId), {
        operator: actingOperator(change),
        side,
        resends: renewed.resends,
        reason,
      });
      return { expiresAt: renewed.expiresAt, auditId };
    }),
  );
