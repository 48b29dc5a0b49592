import { randomUUID } from "node:crypto";
import { type Invitation, invitations, type Token, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockClaimant } from "../../../identity/accounts/reserved-addresses";
import { replaceSignUp } from "../../../identity/lifecycle/unverified-sign-up";
import { audit, userTarget } from "../../../records/audit/audit";
import { anonymous, type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { inheritExternalId } from "../../../identity/invitations/inherit-external-id";
import { findUnaccepted, invitationTarget } from "../../../identity/invitations/invitation-store";
import { languageOf } from "../../../base/languages/choose-language";
import { beginEnrolment, withEnrolment } from "../../../identity/passkeys/enrolment";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { storePasskey } from "../../../identity/passkeys/passkey-store";
import { withCreationOptions, withNewPasskey } from "../../../base/schemas/ceremonies";
import { nameFromAddress } from "../../../base/schemas/email";
import { displayName, linkToken } from "../../../base/schemas/text";
import { consumeToken, invalidToken, presentToken } from "../../../identity/tokens/token-store";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import { lockFreeAddress } from "./create-invitation";
import { termsOwed } from "./invitation-terms";

const inviteeProcedure = visitorProcedure.use(async ({ ctx, next }) =>
  next({ ctx: { signupClosed: (await ctx.flags.read()).signup === "closed" } }),
);

/** Only `closed` stops an invitation, and not one from a ghost reset, which may have deleted the account that it replaces. */
async function requireInvitation(
  { tx }: Change,
  { sentTo, invitationId }: Token,
  signupClosed: boolean,
): Promise<Invitation> {
  const invitation = await findUnaccepted(tx, sentTo);
  if (invitation?.id !== invitationId || invitation.revokedAt) throw invalidToken("invitation closed");
  if (signupClosed && !invitation.resetTokenId) throw new KeyfoldError("signup_closed");
  return invitation;
}

/** Kept from the moment they are accepted, so that a failed passkey prompt does not ask for them again. */
async function settleTerms(change: Change, invitation: Invitation, accepted: boolean): Promise<void> {
  const terms = termsOwed(change.config, invitation);
  if (!terms) return;
  if (!accepted) throw new KeyfoldError("terms_required", { details: { field: "acceptTerms" } });
  await change.tx
    .update(invitations)
    .set({ termsVersion: terms.version, termsAcceptedAt: change.now })
    .where(eq(invitations.id, invitation.id));
  await audit(change, "invitation.terms_accepted", invitationTarget(invitation.id), {
    version: terms.version,
  });
}

export const beginAcceptingInvitation = inviteeProcedure
  .input(
    z.object({ token: linkToken, displayName: displayName.optional(), acceptTerms: z.boolean().optional() }),
  )
  .output(withCreationOptions)
  .mutation(async ({ ctx, input }) => {
    const token = await presentToken(ctx, input.token, ["invitation"]);
    const { email, name } = await transact(ctx, anonymous, async (change) => {
      await lockFreeAddress(change, token.sentTo);
      const invitation = await requireInvitation(change, token, ctx.signupClosed);
      await settleTerms(change, invitation, input.acceptTerms === true);
      return invitation;
    });
    const owner = {
      id: randomUUID(),
      email,
      displayName: input.displayName ?? name ?? nameFromAddress(email),
    };
    const options = await beginEnrolment(ctx, { purpose: "invitation", owner, tokenId: token.id });
    return { options };
  });

export const acceptInvitation = inviteeProcedure
  .input(withNewPasskey)
  .output(z.object({ userId: z.string() }))
  .mutation(({ ctx, input: { response, label } }) =>
    withEnrolment(ctx, { purpose: "invitation", response }, async (change, enrolment) => {
      const { tx, now, keyring } = change;
      const { ownerId: userId, email, displayName, tokenId } = enrolment.ceremony;
      const holder = await lockClaimant(change, email);
      const invitation = await requireInvitation(
        change,
        await consumeToken(change, tokenId),
        ctx.signupClosed,
      );
      await settleTerms(change, invitation, false);
      if (holder && !(await replaceSignUp(change, holder))) throw new KeyfoldError("address_in_use");

      await tx.insert(users).values({
        id: userId,
        email,
        displayName,
        language: languageOf(change),
        source: "invitation",
        emailVerifiedAt: now,
        createdAt: now,
      });
      const passkey = await storePasskey(change, enrolment, label);
      await audit(change, "user.register", userTarget(userId), {
        passkey: passkeyReference(keyring, passkey.id),
        invitationId: invitation.id,
        tokenId,
        termsVersion: invitation.termsVersion ?? undefined,
      });
      await inheritExternalId(change, { id: userId, email });
      await tx.update(invitations).set({ acceptedAt: now, userId }).where(eq(invitations.id, invitation.id));
      return { userId };
    }),
  );
