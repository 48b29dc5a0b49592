import { tokens, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { customerRealm } from "../../../base/realms";
import { emailAddress } from "../../../base/schemas/email";
import { parseInput } from "../../../base/schemas/inputs";
import { type CustomerAction, customerAction } from "../../../base/schemas/operator-inputs";
import { lockExistingUser, reserveAddresses } from "../../../identity/accounts/lock-account";
import { lockClaimant } from "../../../identity/accounts/reserved-addresses";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { mailEnrolmentLink } from "../../../identity/lifecycle/create-account";
import { replaceSignUp } from "../../../identity/lifecycle/unverified-sign-up";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { listPasskeys } from "../../../identity/passkeys/passkey-store";
import { dropPendingRecovery } from "../../../identity/recovery/pending-recovery";
import { issueToken, revokeTokens } from "../../../identity/tokens/token-store";
import { alertIfManyResets } from "../../../records/alerts/many-resets";
import { audit, userTarget } from "../../../records/audit/audit";
import { mailLink, notifyOwner } from "../../../records/mail/queue-mail";

export const correctEmailInput = customerAction.extend({ email: emailAddress });
export const correctEmailOutput = z.object({ emailSentTo: z.string(), auditId: z.number() });

type Correction = CustomerAction & { email: string };

async function replaceAddress(change: Change, { userId, email, reason }: Correction): Promise<number> {
  const { tx } = change;
  const [seen] = await tx.select({ email: users.email }).from(users).where(eq(users.id, userId));
  await reserveAddresses(change, [email, ...(seen ? [seen.email] : [])]);
  const user = await lockExistingUser(change, userId);
  if (user.status !== "active") throw new KeyfoldError("account_not_active");
  const hasPasskey = (await listPasskeys(tx, customerRealm, user.id)).length > 0;
  if (user.emailVerifiedAt && (user.enrolledAt || hasPasskey)) throw new KeyfoldError("already_enrolled");
  const holder = await lockClaimant(change, email);
  if (holder && (holder.id === user.id || !(await replaceSignUp(change, holder))))
    throw new KeyfoldError("address_in_use", { details: { field: "email" } });

  // Whoever reads the old mailbox, perhaps a stranger, must not be left with a way in.
  await revokeTokens(change, eq(tokens.userId, user.id));
  await dropPendingRecovery(change, user.id, "address_change");
  await cancelOpenMerge(change, user.id, "address_change");
  await notifyOwner(change, "email_changed", user);
  await tx.update(users).set({ email, emailVerifiedAt: null }).where(eq(users.id, user.id));
  // That link works only together with the passkey, so it gives the new mailbox nothing by itself.
  if (hasPasskey)
    await mailLink(
      change,
      "verify_email",
      await issueToken(change, { purpose: "verify_email", userId: user.id, sentTo: email }),
    );
  else await mailEnrolmentLink(change, { ...user, email });
  await alertIfManyResets(change);
  return audit(change, "user.email_changed", userTarget(user.id), { corrected: true, reason });
}

/**
 * For an account that nobody has signed in to, because its email address is wrong and no link arrives. Whoever sets
 * the address can take the account, so it takes the same permission as handing out a reset code.
 */
export async function correctEmail(
  caller: Caller,
  actor: Actor,
  correction: Correction,
): Promise<z.output<typeof correctEmailOutput>> {
  const email = parseInput("email", emailAddress, correction.email);
  const auditId = await transact(caller, actor, (change) => replaceAddress(change, { ...correction, email }));
  return { emailSentTo: email, auditId };
}

export const correctEmailProcedure = operatorProcedure("customers:reset-access")
  .input(correctEmailInput)
  .output(correctEmailOutput)
  .mutation(({ ctx, input }) => correctEmail(ctx, ctx.actor, input));
