import { spentChallenges } from "@keyfold/db";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { customerRealm as realm } from "../../../base/realms";
import type { Context } from "../../../base/request/context";
import type { AssertionResponse } from "../../../base/schemas/webauthn";
import { type AssertedState, verifyAssertion } from "../webauthn/verify-assertion";
import { type Challenge, readChallenge } from "./challenge";
import { refuseAssertion } from "./refuse-assertion";

export interface Signature {
  challenge: Challenge;
  state: AssertedState;
}

/**
 * For a dispute or an undo: checks that a passkey signed a sign-in challenge, whether or not it could sign in.
 * It ignores lockouts, since whoever took the account over knows the passkey's id and could keep it locked.
 */
export async function checkSignature(
  ctx: Context,
  response: AssertionResponse,
  passkey: { ownerId: string; publicKey: Buffer; userHandle: string | null },
): Promise<Signature> {
  const challenge = readChallenge(ctx, realm, response);
  const attempt = { realm, challenge, passkeyId: response.id, ownerId: passkey.ownerId };
  const expected = { ...ctx.site.customer, challenge: challenge.text };
  const verdict = await verifyAssertion(response, passkey, expected);
  if (verdict.accepted) return { challenge, state: verdict.state };
  const { problem } = verdict;
  return refuseAssertion(
    ctx,
    attempt,
    new KeyfoldError("passkey_rejected", { details: { problem }, note: problem }),
  );
}

/** Records and refuses an assertion by a passkey that has no say in the matter. */
export function refuseSignature(
  ctx: Context,
  response: AssertionResponse,
  error: KeyfoldError,
): Promise<never> {
  return refuseAssertion(
    ctx,
    { realm, challenge: readChallenge(ctx, realm, response), passkeyId: response.id },
    error,
  );
}

/** Makes the signature work only once. Call it in the transaction of the change that it authorises. */
export async function spendSignature({ tx }: Change, { challenge }: Signature): Promise<void> {
  const spent = await tx
    .insert(spentChallenges)
    .values({ nonce: challenge.nonce, expiresAt: challenge.expiresAt })
    .onConflictDoNothing()
    .returning();
  if (spent.length === 0) throw new KeyfoldError("invalid_challenge", { note: "already used" });
}
