import { languages } from "@keyfold/db";
import { z } from "zod";
import { isReplaceable } from "../../core/accounts/unverified-sign-up";
import { lockAddress } from "../../core/accounts/lock-account";
import { audit } from "../../core/audit/audit";
import { type Change, transact } from "../../core/change";
import { KeyfoldError } from "../../core/errors/keyfold-error";
import {
  invitationTarget,
  openInvitation,
  replaceInvitationLink,
} from "../../core/invitations/invitation-store";
import { emailAddress } from "../../core/schemas/email";
import { isoTime } from "../../core/schemas/outputs";
import { displayName } from "../../core/schemas/text";
import { operatorProcedure } from "../../core/trpc/operator-procedures";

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
  const holder = await lockAddress(change, email);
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
