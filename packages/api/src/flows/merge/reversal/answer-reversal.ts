import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { mergeTarget } from "../../../identity/merges/merge-audit";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { linkToken } from "../../../base/schemas/text";
import { changeByLink } from "../merge-links";
import { linkProcedure } from "../merge-procedures";
import { opposite, updateMerge, updateParty } from "../merge-store";
import { tellBoth, tellNewAddress } from "../tell-holders";
import { queueReversal } from "./run-reversal";

export const blockReversal = linkProcedure
  .input(z.object({ token: linkToken }))
  .output(acknowledged)
  .mutation(({ ctx, input }) =>
    changeByLink(ctx, "reversal", input.token, async (change, locked, side, onlyBlocks) => {
      const merge = await updateMerge(change, locked.merge.id, {
        status: "completed",
        reversalDueAt: null,
        reversalBlockedAt: change.now,
      });
      await tellBoth(change, "merge_reversal_blocked", { ...locked, merge });
      await tellNewAddress(change, "merge_reversal_blocked", { ...locked, merge });
      await audit(change, "merge.reversal_blocked", mergeTarget(merge.id), {
        user: change.actor.id,
        side,
        ...(onlyBlocks && { byNewAddress: true }),
      });
      return ok;
    }),
  );

/** Whoever has confirmed can still block, until the other has confirmed too. */
export const confirmReversal = linkProcedure
  .input(z.object({ token: linkToken }))
  .output(z.object({ bothConfirmed: z.boolean() }))
  .mutation(({ ctx, input }) =>
    changeByLink(ctx, "reversal", input.token, async (change, { merge, parties }, side, onlyBlocks) => {
      if (onlyBlocks)
        throw new KeyfoldError("forbidden", { message: "This link can only block the reversal." });
      const bothConfirmed = parties[opposite(side)].reversalConfirmedAt !== null;
      if (parties[side].reversalConfirmedAt) return { bothConfirmed };

      await updateParty(change, parties[side], { reversalConfirmedAt: change.now });
      await audit(change, "merge.reversal_approved", mergeTarget(merge.id), { user: change.actor.id, side });
      if (bothConfirmed) {
        await updateMerge(change, merge.id, { reversalDueAt: change.now, linksWorkedAt: null });
        await queueReversal(change, merge.id);
      }
      return { bothConfirmed };
    }),
  );
