import { z } from "zod";
import type { Change } from "../../../base/change";
import { endMerge } from "../../../identity/merges/end-merge";
import { customerRealm } from "../../../base/realms";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { linkToken } from "../../../base/schemas/text";
import { authenticate } from "../../../identity/guards/authenticate";
import { changeByLink } from "../merge-links";
import { changeAsHolder, idInput, linkProcedure } from "../merge-procedures";
import { type LockedMerge, requireAwaitingCodes } from "../merge-store";

const cancelFor =
  (reason: "cancel_link" | "signed_in") =>
  (change: Change, { merge }: LockedMerge): Promise<number> => {
    requireAwaitingCodes(merge, change.now);
    return endMerge(change, merge, "cancelled", { reason, user: change.actor.id });
  };

export const cancelOwnMerge = linkProcedure
  .input(
    z
      .object({ token: linkToken.optional(), mergeId: idInput.optional() })
      .refine(({ token, mergeId }) => !token !== !mergeId, "must have either token or mergeId"),
  )
  .output(acknowledged)
  .mutation(async ({ ctx, input: { token, mergeId } }) => {
    if (token) await changeByLink(ctx, "cancel", token, cancelFor("cancel_link"));
    if (mergeId) {
      const session = await authenticate(ctx, customerRealm, "mutation");
      await changeAsHolder({ ...ctx, session }, mergeId, cancelFor("signed_in"));
    }
    return ok;
  });
