import { decoyLockouts, lockouts, type Token, tokens, type User, users } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { lockAddress } from "../../../identity/accounts/lock-account";
import { isReplaceable } from "../../../identity/lifecycle/unverified-sign-up";
import { addressTarget, audit, userTarget } from "../../../records/audit/audit";
import { anonymous, type Change, transact } from "../../../base/change";
import { after, minuteMs } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { type FailureRecord, lockedOut, recordFailure, withFailure } from "../../../identity/limits/lockouts";
import { limitClient } from "../../../identity/limits/rate-limits";
import { customerRealm } from "../../../base/realms";
import type { Context } from "../../../base/request/context";
import { hashCode, matchesCode, mintCode, requireRoomToHash } from "../../../identity/tokens/short-codes";
import { countAttempt, isActive } from "../../../identity/tokens/token-store";

/** Checked where there is no live code, so that the answer takes as long. Nobody knows its code. */
let decoyHash: Promise<string> | undefined;

interface CodeDoor {
  record: FailureRecord | undefined;
  countFailure(): Promise<unknown>;
}

async function accountDoor(change: Change, { id }: User): Promise<CodeDoor> {
  const [record] = await change.tx
    .select()
    .from(lockouts)
    .where(and(eq(lockouts.ownerId, id), eq(lockouts.door, "code")));
  return { record, countFailure: () => recordFailure(change, customerRealm, id, "code") };
}

async function decoyDoor(change: Change, email: string): Promise<CodeDoor> {
  const { tx, now, config, keyring } = change;
  const addressHash = keyring.pseudonym("code-lockout", email);
  const [record] = await tx.select().from(decoyLockouts).where(eq(decoyLockouts.addressHash, addressHash));
  const { withinMinutes, lockMinutes } = config.limits.lockout;
  const expiresAt = after(now, Math.max(withinMinutes, lockMinutes) * minuteMs);
  const set = { ...withFailure(change, record), expiresAt };
  return {
    record,
    countFailure: () =>
      tx
        .insert(decoyLockouts)
        .values({ addressHash, ...set })
        .onConflictDoUpdate({ target: decoyLockouts.addressHash, set }),
  };
}

/**
 * Finds a live reset code without using it up. The lockout is its limit per address: unlike a rate limit, support
 * can lift it. Verdicts are given one at a time under the address's lock, so parallel guesses cannot pass it.
 */
export async function presentCode(ctx: Context, email: string, typed: string): Promise<Token> {
  requireRoomToHash();
  await limitClient(ctx, "present-code");
  const [live] = await ctx.db
    .select({ token: tokens })
    .from(users)
    .innerJoin(tokens, and(eq(tokens.userId, users.id), eq(tokens.sentTo, users.email)))
    .where(
      and(
        eq(users.email, email),
        eq(users.status, "active"),
        eq(tokens.purpose, "reset_code"),
        isActive(ctx.clock.now()),
      ),
    );
  const token = live?.token;
  const fallback = await (decoyHash ??= hashCode(mintCode(8)));
  const isRight = await matchesCode(token?.codeHash ?? fallback, typed);

  // The refusal is returned, since throwing it would roll back the failure's record.
  const verdict = await transact(ctx, anonymous, async (change) => {
    const { now, keyring } = change;
    const user = await lockAddress(change, email);
    // Anyone can make or replace a sign-up at a free address. If that reset the count, it would show that it was free.
    const hasOwnDoor = user && (token !== undefined || !isReplaceable(user));
    const door = await (hasOwnDoor ? accountDoor(change, user) : decoyDoor(change, email));
    const lockedUntil = door.record?.lockedUntil;
    const lock = lockedUntil && lockedUntil > now ? lockedOut(lockedUntil, now) : undefined;
    if (!lock && isRight && token) return token;

    const refusal = lock ?? new KeyfoldError("invalid_code");
    if (token) await countAttempt(change, token);
    await audit(change, "user.code_refused", user ? userTarget(user.id) : addressTarget(keyring, email), {
      cause: refusal.reason,
      network: ctx.client.ipPrefix,
    });
    if (!lock) await door.countFailure();
    return refusal;
  });
  if (verdict instanceof KeyfoldError) throw verdict;
  return verdict;
}
