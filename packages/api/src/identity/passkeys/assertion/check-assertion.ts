import { decoyPasskeys, pendingRecoveries } from "@keyfold/db";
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
import { explainAbsence, isOverdueRecovery } from "./explain-absence";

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
  /** Set while a recovery is pending, when a lock must not keep the owner from cancelling it. */
  despiteLock: boolean;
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

/** Whether a counter that should have risen has not, as on a copy of a device-bound passkey. */
export function looksCloned(
  stored: Pick<Signer, "backupEligible" | "counter">,
  asserted: AssertedState,
): boolean {
  const keepsNoCount = asserted.counter === 0 && stored.counter === 0;
  return !keepsNoCount && asserted.counter <= stored.counter && !isSynced(stored, asserted);
}

async function hasPendingRecovery({ db }: Context, { realm }: Claim, { ownerId }: Signer): Promise<boolean> {
  return (
    realm === customerRealm &&
    (await db.$count(pendingRecoveries, eq(pendingRecoveries.ownerId, ownerId))) > 0
  );
}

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

  if (!signer) {
    const refusal = await explainStranger(ctx, claim, attempt);
    // The challenge stays unspent, for a caller that finishes the recovery and tries again.
    if (isOverdueRecovery(refusal, ctx.clock.now())) throw refusal;
    // A recovery that took effect between the two reads is in neither.
    const hasArrived = refusal.reason === "unknown_passkey" && (await findSigner(ctx.db, realm, response.id));
    return hasArrived ? checkAssertion(ctx, claim) : refuseAssertion(ctx, attempt, refusal);
  }
  if (claim.ownerId && claim.ownerId !== signer.ownerId)
    return refuseAssertion(ctx, attempt, new KeyfoldError("wrong_account"));

  const now = ctx.clock.now();
  const lock =
    signer.lockedUntil && signer.lockedUntil > now ? lockedOut(signer.lockedUntil, now) : undefined;
  if (lock && !(await hasPendingRecovery(ctx, claim, signer))) return refuseAssertion(ctx, attempt, lock);

  // An unverified account has nothing to protect, and its lockout would tell it from a decoy.
  const failure = { countsTowardsLockout: signer.addressVerified && !lock };
  const verdict = await verify(ctx, claim, challenge, signer);
  if (!verdict.accepted) return refuseAssertion(ctx, attempt, lock ?? rejected(verdict.problem), failure);

  const closed = closedDoor(signer, claim);
  if (closed) return refuseAssertion(ctx, attempt, closed);

  const { state } = verdict;
  if (looksCloned(signer, state))
    return refuseAssertion(ctx, attempt, rejected("counter_not_increased"), failure);

  const given = response.response.userHandle;
  const userHandle = signer.userHandle ?? (given ? standardHandle(given) : null);
  return { realm, challenge, signer, state, userHandle, despiteLock: lock !== undefined };
}
