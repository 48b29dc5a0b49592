import { type Merge, type MergeSide, mergeSides, mergeStatuses } from "@keyfold/db";
import { z } from "zod";
import { requireUnrestricted } from "../../../identity/accounts/restriction";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { classifyError } from "../../../base/errors/classify-error";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { mergeTarget } from "../../../identity/merges/merge-audit";
import { limitClient } from "../../../identity/limits/rate-limits";
import { matchesCode, typedCode } from "../../../identity/tokens/short-codes";
import { queueEngine } from "../engine/run-engine";
import { triesPerCode, usualFailedTries } from "../merge-limits";
import { auditRefusedProof, changeAsHolder, idInput, provingProcedure } from "../merge-procedures";
import {
  type LockedMerge,
  opposite,
  requireAwaitingCodes,
  updateMerge,
  updateParty,
  verifiedAt,
} from "../merge-store";

/** A try that has been counted, and the hash that it is to be held against. */
interface Attempt {
  number: number;
  side: MergeSide;
  codeHash: string | null;
  /** That of the code which this account was sent itself. It proves nothing here, and only earns a hint. */
  ownCodeHash: string | null;
}

function requireUnproved(merge: Merge, side: MergeSide, now: Date): void {
  requireAwaitingCodes(merge, now);
  if (verifiedAt(merge, side)) throw new KeyfoldError("code_used");
}

async function recordFailure(
  change: Change,
  merge: Merge,
  { number, side }: Attempt,
  error: KeyfoldError,
): Promise<KeyfoldError> {
  const target = mergeTarget(merge.id);
  const context = { user: change.actor.id, side, attempt: number, success: false, cause: error.reason };
  await audit(change, "merge.verification_attempt", target, context);
  await audit(change, "merge.verification_failed", target, context);
  const { failedTries } = await updateMerge(change, merge.id, { failedTries: merge.failedTries + 1 });
  if (failedTries > usualFailedTries)
    await raiseAlert(change, "merge_many_failed_tries", target, { failedTries });
  return error;
}

/** The session alone selects the hash: that of the code which was mailed to the other account. */
async function countAttempt(
  change: Change,
  { merge, parties, accounts }: LockedMerge,
  side: MergeSide,
): Promise<Attempt | KeyfoldError> {
  requireUnproved(merge, side, change.now);
  requireUnrestricted(accounts[side], change.now);
  const other = parties[opposite(side)];
  const attempt = {
    number: other.codeTries + 1,
    side,
    codeHash: other.codeHash,
    ownCodeHash: parties[side].codeHash,
  };
  if (attempt.number > triesPerCode)
    return recordFailure(change, merge, attempt, new KeyfoldError("code_exhausted"));
  await updateParty(change, other, { codeTries: attempt.number });
  return attempt;
}

/** A resend, a swap or a cancellation may have come while the hash was being computed. */
function findObjection(
  { merge, parties }: LockedMerge,
  side: MergeSide,
  attempt: Attempt,
  now: Date,
): KeyfoldError | undefined {
  try {
    requireUnproved(merge, side, now);
  } catch (error) {
    return classifyError(error);
  }
  if (parties[opposite(side)].codeHash !== attempt.codeHash) return new KeyfoldError("invalid_code");
  return side === attempt.side ? undefined : new KeyfoldError("merge_swapped");
}

async function wrongCode({ ownCodeHash }: Attempt, code: string): Promise<KeyfoldError> {
  const isCrossed = ownCodeHash !== null && (await matchesCode(ownCodeHash, code).catch(() => false));
  const message = "This code was sent to this account. Enter the one that was sent to your other account.";
  return new KeyfoldError("invalid_code", isCrossed ? { message, details: { state: "own_code" } } : {});
}

async function recordProof(change: Change, merge: Merge, { number, side }: Attempt): Promise<Merge> {
  const { now, actor } = change;
  const target = mergeTarget(merge.id);
  const isSecond = verifiedAt(merge, opposite(side)) !== null;
  const proved = await updateMerge(change, merge.id, {
    ...(side === "primary" ? { primaryVerifiedAt: now } : { secondaryVerifiedAt: now }),
    ...(isSecond && { status: "verified", remindAt: null }),
  });
  await audit(change, "merge.verification_attempt", target, {
    user: actor.id,
    side,
    attempt: number,
    success: true,
  });
  await audit(change, `merge.${side}_verified`, target, { user: actor.id });
  if (isSecond) {
    await audit(change, "merge.both_verified", target, {
      primaryVerifiedAt: proved.primaryVerifiedAt?.toISOString(),
      secondaryVerifiedAt: proved.secondaryVerifiedAt?.toISOString(),
    });
    await queueEngine(change, proved);
  }
  return proved;
}

export const verifyCode = provingProcedure
  .input(
    z.object({
      mergeId: idInput,
      code: typedCode,
      /** The side that the caller was shown as theirs. If a swap has changed it since, the call is refused. */
      shownSide: z.enum(mergeSides).optional(),
    }),
  )
  .output(z.object({ status: z.enum(mergeStatuses) }))
  .mutation(async ({ ctx, input: { mergeId, code, shownSide } }) => {
    await limitClient(ctx, "merge-code");
    // Counted and committed before hashing, so that parallel guesses cannot pass the cap.
    const attempt = await changeAsHolder(ctx, mergeId, (change, locked, side) => {
      if (shownSide && shownSide !== side) throw new KeyfoldError("merge_swapped");
      return countAttempt(change, locked, side);
    }).catch(async (error: unknown) => {
      if (error instanceof KeyfoldError && ["not_found", "merge_not_open"].includes(error.reason))
        await auditRefusedProof(ctx, { type: "customer", id: ctx.session.owner.id }, mergeId, error);
      throw error;
    });
    if (attempt instanceof KeyfoldError) throw attempt;

    const verdict =
      attempt.codeHash !== null && (await matchesCode(attempt.codeHash, code).catch(classifyError));
    const mismatch = verdict === true ? undefined : verdict || (await wrongCode(attempt, code));
    const outcome = await changeAsHolder<Merge | KeyfoldError>(ctx, mergeId, (change, locked, side) => {
      const error = mismatch ?? findObjection(locked, side, attempt, change.now);
      return error
        ? recordFailure(change, locked.merge, attempt, error)
        : recordProof(change, locked.merge, attempt);
    });
    if (outcome instanceof KeyfoldError) throw outcome;
    return { status: outcome.status };
  });
