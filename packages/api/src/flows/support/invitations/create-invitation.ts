import { languages } from "@keyfold/db";
import { z } from "zod";
import { isReplaceable } from "../../../identity/lifecycle/unverified-sign-up";
import { lockClaimant } from "../../../identity/accounts/reserved-addresses";
import { audit } from "../../../records/audit/audit";
import { type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import {
  invitationTarget,
  openInvitation,
  replaceInvitationLink,
} from "../../../identity/invitations/invitation-store";
import { emailAddress } from "../../../base/schemas/email";
import { isoTime } from "../../../base/schemas/outputs";
import { displayName } from "../../../base/schemas/text";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

export const invitee = z.object({
  email: emailAddress,
  name: displayName.optional(),
  language: z.enum(languages).optional(),
});

export const sentInvitation = z.object({
  id: z.string(),
  email: z.string(),
  expiresAt: isoTime,
  auditId: z.number(),
});

export async function lockFreeAddress(change: Change, email: string): Promise<void> {
  const holder = await lockClaimant(change, email);
  if (holder && !isReplaceable(holder)) throw new KeyfoldError("address_in_use");
}

/** Inviting an address again replaces its link. The caller has locked the address. */
export async function invite(
  change: Change,
  person: z.output<typeof invitee>,
): Promise<z.input<typeof sentInvitation>> {
  const invitation = await openInvitation(change, person);
  const { id: tokenId, expiresAt } = await replaceInvitationLink(change, invitation);
  const auditId = await audit(change, "invitation.created", invitationTarget(invitation.id), { tokenId });
  return { id: invitation.id, email: invitation.email, expiresAt, auditId };
}

export const createInvitation = operatorProcedure("customers:invite")
  .input(invitee)
  .output(sentInvitation)
  .mutation(({ ctx, input }) =>
    transact(ctx, ctx.actor, async (change) => {
      await lockFreeAddress(change, input.email);
      return invite(change, input);
    }),
  );
