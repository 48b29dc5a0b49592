import { type Token, tokens, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { lockUser, reserveAddresses } from "../../../identity/accounts/lock-account";
import { requireUnrestricted } from "../../../identity/accounts/restriction";
import { isReplaceable, replaceSignUp } from "../../../identity/lifecycle/unverified-sign-up";
import { audit, userTarget } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { holdsAddress } from "../../../identity/accounts/tombstone-address";
import { withProof } from "../../../identity/passkeys/assertion/spend-proof";
import { customerRealm as realm } from "../../../base/realms";
import type { Context } from "../../../base/request/context";
import { requireOwnPage } from "../../../base/request/origin";
import type { AssertionResponse } from "../../../base/schemas/webauthn";
import { findSession, presentedCredential } from "../../../identity/sessions/find-session";
import { changeOwnAccount } from "../../../identity/sessions/session-store";
import { consumeToken, invalidToken, revokeTokens } from "../../../identity/tokens/token-store";

/**
 * The mover's account is locked before this address, against the usual order. That cannot deadlock: whoever holds
 * the address waits only for its present holder, and that is locked here only if it is a sign-up, which cannot move.
 */
async function claimAddress(change: Change, email: string): Promise<void> {
  await reserveAddresses(change, [email]);
  const [seen] = await change.tx.select().from(users).where(holdsAddress(change.keyring, email));
  const holder = seen && isReplaceable(seen) ? await lockUser(change, seen.id) : seen;
  if (holder && !(await replaceSignUp(change, holder))) throw new KeyfoldError("address_taken");
}

async function moveAccount(
  change: Change,
  userId: string,
  { id: tokenId, sentTo: email }: Token,
): Promise<void> {
  const user = await lockUser(change, userId);
  if (user?.status !== "active") throw invalidToken("account closed");
  requireUnrestricted(user, change.now);
  await consumeToken(change, tokenId);
  await claimAddress(change, email);

  await change.tx.update(users).set({ email, emailVerifiedAt: change.now }).where(eq(users.id, userId));
  await revokeTokens(change, eq(tokens.userId, userId));
  await cancelOpenMerge(change, userId, "address_change");
  await notifyOwner(change, "email_changed", user);
  await audit(change, "user.email_changed", userTarget(userId), { tokenId });
}

/** The link shows that the address is someone's, and the session or passkey that this someone holds the account. */
export async function confirmAddress(
  ctx: Context,
  token: Token,
  userId: string,
  response: AssertionResponse | undefined,
): Promise<void> {
  const move = (change: Change): Promise<void> => moveAccount(change, userId, token);
  if (response) return withProof(ctx, { realm, response, ownerId: userId }, move);

  const session = await findSession(ctx, realm, presentedCredential(ctx, realm));
  if (session?.owner.id !== userId)
    throw new KeyfoldError("passkey_proof_required", {
      message: "Confirm with one of the account's passkeys.",
      details: { state: "address_change" },
    });
  if (session.carrier === "cookie") requireOwnPage(ctx);
  return changeOwnAccount({ ...ctx, realm, session }, move);
}
