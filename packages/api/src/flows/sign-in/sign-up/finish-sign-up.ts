import { setTimeout as pause } from "node:timers/promises";
import { decoyPasskeys, termsAcceptances, type User, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockClaimant } from "../../../identity/accounts/reserved-addresses";
import { replaceSignUp } from "../../../identity/lifecycle/unverified-sign-up";
import { audit, userTarget } from "../../../records/audit/audit";
import { anonymous, type Change } from "../../../base/change";
import { languageOf } from "../../../base/languages/choose-language";
import { mailLink, notifyOwner } from "../../../records/mail/queue-mail";
import { type Enrolment, withEnrolment } from "../../../identity/passkeys/enrolment";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { storePasskey } from "../../../identity/passkeys/passkey-store";
import { retirePasskeys } from "../../../identity/passkeys/retired-passkeys";
import { withNewPasskey } from "../../../base/schemas/ceremonies";
import { issueToken } from "../../../identity/tokens/token-store";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { keepReceipt, readReceipt } from "./sign-up-receipt";
import { setSignupCookie } from "./signup-cookie";
import { requireSignupOpenTo } from "./signup-mode";

async function createAccount(change: Change, enrolment: Enrolment, label: string | undefined): Promise<void> {
  const { ownerId: id, email, displayName, details } = enrolment.ceremony;
  await change.tx.insert(users).values({
    id,
    email,
    displayName,
    language: languageOf(change),
    source: "signup",
    createdAt: change.now,
  });
  const termsVersion = typeof details.termsVersion === "string" ? details.termsVersion : undefined;
  if (termsVersion)
    await change.tx
      .insert(termsAcceptances)
      .values({ userId: id, version: termsVersion, acceptedAt: change.now });
  const passkey = await storePasskey(change, enrolment, label);
  await mailLink(
    change,
    "verify_email",
    await issueToken(change, { purpose: "verify_email", userId: id, sentTo: email, watchId: id }),
  );
  await audit(change, "user.register", userTarget(id), {
    passkey: passkeyReference(change.keyring, passkey.id),
    termsVersion,
  });
}

async function turnAway(change: Change, { ceremony, passkey }: Enrolment, holder: User): Promise<void> {
  const addressHash = change.keyring.pseudonym("address", ceremony.email);
  const { id, publicKey } = passkey;
  await change.tx
    .insert(decoyPasskeys)
    .values({ addressHash, id, publicKey, userHandle: ceremony.userHandle, createdAt: change.now });
  if (!holder.emailVerifiedAt && holder.status === "active") {
    // This account may own host data, so it stays. The address's owner can claim it.
    await mailLink(
      change,
      "recovery",
      await issueToken(change, { purpose: "recovery", userId: holder.id, sentTo: holder.email }),
    );
  }
  await notifyOwner(change, holder.status === "merged" ? "address_merged" : "address_taken", holder);
  await audit({ ...change, actor: anonymous }, "user.register_refused", userTarget(holder.id));
}

export const finishSignUp = visitorProcedure
  .input(
    withNewPasskey.extend({
      /** Lets the caller send the same response again, and get the same answer. */
      idempotent: z.boolean().optional(),
    }),
  )
  .output(z.object({ userId: z.uuid(), needsEmailVerification: z.literal(true) }))
  .mutation(async ({ ctx, input: { response, label, idempotent } }) => {
    // A free, a taken and an unverified address cost different statements, and this hides how many.
    const earliestReply = pause(ctx.config.limits.signUpReplyMs);
    const flags = await ctx.flags.read();
    const userId = await withEnrolment(ctx, { purpose: "sign_up", response }, async (change, enrolment) => {
      const { email, ownerId } = enrolment.ceremony;
      requireSignupOpenTo(flags, email);
      const holder = await lockClaimant(change, email);
      const earlierDecoy = eq(decoyPasskeys.addressHash, change.keyring.pseudonym("address", email));
      await retirePasskeys(change, await change.tx.delete(decoyPasskeys).where(earlierDecoy).returning());

      if (holder && !(await replaceSignUp(change, holder))) {
        await turnAway(change, enrolment, holder);
      } else {
        await createAccount(change, enrolment, label);
      }
      if (idempotent) await keepReceipt(change, enrolment, response);
      return ownerId;
    }).catch(async (error: unknown) => {
      const mayBeRepeat = idempotent && error instanceof KeyfoldError && error.reason === "invalid_challenge";
      const earlier = mayBeRepeat && (await readReceipt(ctx, response));
      if (!earlier) throw error;
      return earlier;
    });
    await earliestReply;
    setSignupCookie(ctx, userId);
    return { userId, needsEmailVerification: true };
  });
