import { type Invitation, invitations } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { lockAddress } from "../../../identity/accounts/lock-account";
import { audit } from "../../../records/audit/audit";
import { type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { isOpen } from "../../../identity/invitations/invitation-state";
import {
  invitationTarget,
  replaceInvitationLink,
  revokeInvitationLinks,
} from "../../../identity/invitations/invitation-store";
import { operatorReason } from "../../../base/schemas/operator-inputs";
import { audited } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { lockFreeAddress, sentInvitation } from "./create-invitation";

async function lockOpenInvitation(change: Change, id: string): Promise<Invitation> {
  const { tx } = change;
  const [known] = await tx.select().from(invitations).where(eq(invitations.id, id));
  if (!known) throw new KeyfoldError("not_found");
  await lockAddress(change, known.email);
  const [open] = await tx
    .select()
    .from(invitations)
    .where(and(eq(invitations.id, id), isOpen));
  if (!open) throw new KeyfoldError("invitation_closed");
  return open;
}

export const resendInvitation = operatorProcedure("customers:invite")
  .input(z.object({ id: z.guid() }))
  .output(sentInvitation)
  .mutation(({ ctx, input: { id } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const invitation = await lockOpenInvitation(change, id);
      await lockFreeAddress(change, invitation.email);
      const { id: tokenId, expiresAt } = await replaceInvitationLink(change, invitation);
      const auditId = await audit(change, "invitation.resent", invitationTarget(invitation.id), { tokenId });
      return { ...invitation, expiresAt, auditId };
    }),
  );

export const revokeInvitation = operatorProcedure("customers:invite")
  .input(z.object({ id: z.guid(), reason: operatorReason.optional() }))
  .output(audited)
  .mutation(({ ctx, input: { id, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const invitation = await lockOpenInvitation(change, id);
      await change.tx.update(invitations).set({ revokedAt: change.now }).where(eq(invitations.id, id));
      await revokeInvitationLinks(change, invitation);
      return {
        auditId: await audit(change, "invitation.revoked", invitationTarget(invitation.id), { reason }),
      };
    }),
  );
