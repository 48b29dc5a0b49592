import { z } from "zod";
import type { Change } from "../../core/change";
import { endMerge } from "../../core/merges/end-merge";
import { customerRealm } from "../../core/realms";
import { acknowledged, ok } from "../../core/schemas/outputs";
import { linkToken } from "../../core/schemas/text";
import { authenticate } from "../../core/trpc/authenticate";
import { changeByLink } from "./merge-links";
import { changeAsHolder, idInput, linkProcedure } from "./merge-procedures";
import { type LockedMerge, requireAwaitingCodes } from "./merge-store";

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
