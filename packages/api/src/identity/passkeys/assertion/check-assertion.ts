import { decoyPasskeys } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { lockedOut } from "../../limits/lockouts";
import { customerRealm, type Realm } from "../../../base/realms";
import type { Context } from "../../../base/request/context";
import type { AssertionResponse } from "../../../base/schemas/webauthn";
import { isGoneForGood } from "../retired-passkeys";
import { type AssertedState, standardHandle, verifyAssertion } from "../webauthn/verify-assertion";
import { type Challenge, readChallenge } from "./challenge";
import { findSigner, type Signer } from "./find-signer";
import { type Attempt, refuseAssertion } from "./refuse-assertion";
import { explainAbsence } from "./explain-absence";

export interface Claim {
  realm: Realm;
  response: AssertionResponse;
  /** The account that must own the passkey, when a session or a link already names one. */
  ownerId?: string;
  /** For a step-up: the session that its challenge was issued to. */
  sessionId?: string;
  /** The one state that shuts the account to sign-in, but that this assertion is meant to end. */
  despite?: "unverified" | "erasing";
}

/** An assertion that passed every check, and has yet to be spent. */
export interface Proof {
  realm: Realm;
  challenge: Challenge;
  signer: Signer;
  state: AssertedState;
  /** The stored one. A passkey that has none learns the one that the authenticator gave. */
  userHandle: string | null;
}

const rejected = (problem: string): KeyfoldError =>
  new KeyfoldError("passkey_rejected", { details: { problem }, note: problem });

function closedDoor({ status, addressVerified }: Signer, { despite }: Claim): KeyfoldError | undefined {
  if (status === "erasing") return despite === "erasing" ? undefined : new KeyfoldError("erasure_pending");
  if (status !== "active") return new KeyfoldError("account_suspended");
  if (!addressVerified && despite !== "unverified") return new KeyfoldError("email_not_verified");
  return undefined;
}

/**
 * Copies of a synced passkey are meant to exist, and each may keep its own count. The stored flag must agree, or the
 * clone of a device-bound passkey would only have to claim that it syncs.
 */
export const isSynced = (stored: Pick<Signer, "backupEligible">, asserted: AssertedState): boolean =>
  stored.backupEligible && asserted.backupEligible;

function verify(
  ctx: Context,
  claim: Claim,
  challenge: Challenge,
  passkey: Pick<Signer, "publicKey" | "userHandle">,
): ReturnType<typeof verifyAssertion> {
  return verifyAssertion(claim.response, passkey, {
    ...ctx.site[claim.realm.name],
    challenge: challenge.text,
  });
}

/** A decoy must draw the very answers that an unverified account's passkey would. */
async function explainStranger(
  ctx: Context,
  claim: Claim,
  { passkeyId, challenge }: Attempt,
): Promise<KeyfoldError> {
  const [decoy] =
    claim.realm === customerRealm
      ? await ctx.db.select().from(decoyPasskeys).where(eq(decoyPasskeys.id, passkeyId))
      : [];
  if (!decoy && claim.realm === customerRealm)
    return explainAbsence(
      ctx,
      passkeyId,
      async (passkey) => (await verify(ctx, claim, challenge, passkey)).accepted,
    );
  if (!decoy)
    return new KeyfoldError("unknown_passkey", { details: { forget: await isGoneForGood(ctx, passkeyId) } });
  if (claim.ownerId) return new KeyfoldError("wrong_account");
  const verdict = await verify(ctx, claim, challenge, decoy);
  return verdict.accepted ? new KeyfoldError("email_not_verified") : rejected(verdict.problem);
}

/** Reads once and writes nothing, unless it refuses. */
export async function checkAssertion(ctx: Context, claim: Claim): Promise<Proof> {
  const { realm, response } = claim;
  const challenge = readChallenge(ctx, realm, response, claim.sessionId);
  const signer = await findSigner(ctx.db, realm, response.id);
  const attempt = { realm, challenge, passkeyId: response.id, ownerId: signer?.ownerId };

  if (!signer) return refuseAssertion(ctx, attempt, await explainStranger(ctx, claim, attempt));
  if (claim.ownerId && claim.ownerId !== signer.ownerId)
    return refuseAssertion(ctx, attempt, new KeyfoldError("wrong_account"));

  const now = ctx.clock.now();
  if (signer.lockedUntil && signer.lockedUntil > now)
    return refuseAssertion(ctx, attempt, lockedOut(signer.lockedUntil, now));

  // An unverified account has nothing to protect, and its lockout would tell it from a decoy.
  const failure = { countsTowardsLockout: signer.addressVerified };
  const verdict = await verify(ctx, claim, challenge, signer);
  if (!verdict.accepted) return refuseAssertion(ctx, attempt, rejected(verdict.problem), failure);

  const closed = closedDoor(signer, claim);
  if (closed) return refuseAssertion(ctx, attempt, closed);

  const { state } = verdict;
  const keepsNoCount = state.counter === 0 && signer.counter === 0;
  if (!keepsNoCount && state.counter <= signer.counter && !isSynced(signer, state))
    return refuseAssertion(ctx, attempt, rejected("counter_not_increased"), failure);

  const given = response.response.userHandle;
  const userHandle = signer.userHandle ?? (given ? standardHandle(given) : null);
  return { realm, challenge, signer, state, userHandle };
}
