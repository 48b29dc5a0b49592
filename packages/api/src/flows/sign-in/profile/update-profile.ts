import { languages, tokens, type User, users } from "@keyfold/db";
import { and, eq, type SQL } from "drizzle-orm";
import { z } from "zod";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { requireUnrestricted } from "../../../identity/accounts/restriction";
import { isReplaceable } from "../../../identity/lifecycle/unverified-sign-up";
import { audit, userTarget } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { readLanguage } from "../../../base/languages/account-language";
import { mailLink } from "../../../records/mail/queue-mail";
import { holdsAddress } from "../../../identity/accounts/tombstone-address";
import { countCall, limitAddress } from "../../../identity/limits/rate-limits";
import { emailAddress } from "../../../base/schemas/email";
import { noInput } from "../../../base/schemas/inputs";
import { isoTime } from "../../../base/schemas/outputs";
import { displayName } from "../../../base/schemas/text";
import { changeOwnAccount } from "../../../identity/sessions/session-store";
import { requireStepUp } from "../../../identity/sessions/step-up";
import { isActive, issueToken, revokeTokens } from "../../../identity/tokens/token-store";
import { customerProcedure } from "../../../identity/guards/customer-procedures";
import { findReservations } from "../../../identity/accounts/reserved-addresses";

const changeLinksOf = (userId: string): [SQL, SQL] => [
  eq(tokens.userId, userId),
  eq(tokens.purpose, "change_email"),
];

/** A taken address leaves the same token, mail row and audit row as a free one. Only its mail holds no link. */
export async function requestAddress(change: Change, user: User, email: string): Promise<void> {
  const withdrawn = await revokeTokens(change, ...changeLinksOf(user.id));
  if (email === user.email) {
    if (withdrawn > 0) await audit(change, "user.email_change_cancelled", userTarget(user.id));
    return;
  }
  requireUnrestricted(user, change.now);
  const [holder] = await change.tx.select().from(users).where(holdsAddress(change.keyring, email));
  const reservations = await findReservations(change.tx, [email], change.now);
  const token = await issueToken(change, { purpose: "change_email", userId: user.id, sentTo: email });
  const claimant = holder ?? reservations.get(email);
  const taken = claimant !== undefined && claimant.id !== user.id && !isReplaceable(claimant);
  await mailLink(change, "change_email", token, { taken });
  await audit(change, "user.email_change_requested", userTarget(user.id), { tokenId: token.id });
}

/** Giving the present address withdraws a change that is waiting for its link. */
export const updateProfile = customerProcedure
  .input(
    z.object({
      displayName: displayName.optional(),
      email: emailAddress.optional(),
      language: z.enum(languages).optional(),
    }),
  )
  .output(z.object({ displayName: z.string(), email: z.string(), confirmationSent: z.boolean() }))
  .mutation(async ({ ctx, input: { displayName: name, email, language } }) => {
    const { owner } = ctx.session;
    if (email && email !== owner.email) {
      requireUnrestricted(ctx.session, ctx.clock.now());
      requireStepUp(ctx);
      await countCall(ctx, `change-email ${owner.id}`, ctx.config.limits.perAddressAndClient);
      await limitAddress(ctx, "change-email", email);
    }
    return changeOwnAccount(ctx, async (change) => {
      const user = await lockExistingUser(change, owner.id);
      if (name && name !== user.displayName) {
        await change.tx.update(users).set({ displayName: name }).where(eq(users.id, user.id));
        await audit(change, "user.name_changed", userTarget(user.id));
      }
      if (language && language !== user.language) {
        await change.tx.update(users).set({ language }).where(eq(users.id, user.id));
        await audit(change, "user.language_changed", userTarget(user.id), { language });
      }
      // The address may have changed since the session was read, and the one just left needs a step-up like any other.
      if (email && email !== user.email) requireStepUp(ctx);
      if (email) await requestAddress(change, user, email);
      const confirmationSent = !!email && email !== user.email;
      return { displayName: name ?? user.displayName, email: user.email, confirmationSent };
    });
  });

/** Apart from the session, whose check is on every request's path. Null means that none is known yet. */
export const getLanguage = customerProcedure
  .input(noInput)
  .output(z.object({ language: z.enum(languages).nullable() }))
  .query(async ({ ctx }) => ({ language: await readLanguage(ctx.db, ctx.session.owner.id) }));

export const getPendingEmail = customerProcedure
  .input(noInput)
  .output(z.object({ email: z.string(), expiresAt: isoTime }).nullable())
  .query(async ({ ctx: { db, clock, session } }) => {
    const [pending] = await db
      .select({ email: tokens.sentTo, expiresAt: tokens.expiresAt })
      .from(tokens)
      .where(and(...changeLinksOf(session.owner.id), isActive(clock.now())));
    return pending ?? null;
  });
