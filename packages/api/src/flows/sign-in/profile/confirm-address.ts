import { type Token, tokens } from "@keyfold/db";
import { eq } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { customerRealm as realm } from "../../../base/realms";
import type { Context } from "../../../base/request/context";
import { requireOwnPage } from "../../../base/request/origin";
import type { AssertionResponse } from "../../../base/schemas/webauthn";
import { lockUser } from "../../../identity/accounts/lock-account";
import { requireUnrestricted } from "../../../identity/accounts/restriction";
import { claimAddress } from "../../../identity/lifecycle/claim-address";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { withProof } from "../../../identity/passkeys/assertion/spend-proof";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { listPasskeys } from "../../../identity/passkeys/passkey-store";
import { isRecent, listRemovedPasskeys } from "../../../identity/passkeys/removed-passkeys";
import { changeAddress } from "../../../identity/recovery/email-changes";
import { dropPendingRecovery } from "../../../identity/recovery/pending-recovery";
import { findSession, presentedCredential } from "../../../identity/sessions/find-session";
import { changeOwnAccount } from "../../../identity/sessions/session-store";
import { consumeToken, invalidToken, issueToken, revokeTokens } from "../../../identity/tokens/token-store";
import { audit, userTarget } from "../../../records/audit/audit";
import { mailLink } from "../../../records/mail/queue-mail";

/** Whoever makes the change may have removed the owner's passkeys first, so those removed lately count too. */
async function passkeysThatMayUndo({ tx, now, keyring }: Change, userId: string): Promise<string[]> {
  const held = [
    ...(await listPasskeys(tx, realm, userId)),
    ...(await listRemovedPasskeys(tx, userId, isRecent(now))),
  ];
  return held.map(({ id }) => passkeyReference(keyring, id));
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
  if (!(await claimAddress(change, userId, email))) throw new KeyfoldError("address_taken");

  await revokeTokens(change, eq(tokens.userId, userId));
  await dropPendingRecovery(change, userId, "address_change");
  await cancelOpenMerge(change, userId, "address_change");
  const undo = await issueToken(change, { purpose: "undo_email", userId, sentTo: user.email });
  await changeAddress(change, user, email, {
    tokenId: undo.id,
    passkeys: await passkeysThatMayUndo(change, userId),
  });
  await mailLink(change, "email_changed", undo);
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
