import type { lockouts } from "@keyfold/db";
import { and, eq, type SQL, sql } from "drizzle-orm";
import { audit, ownerTarget } from "../../records/audit/audit";
import type { Change } from "../../base/change";
import { after, minuteMs, secondsUntil } from "../../base/durations";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import type { Realm } from "../../base/realms";

/** Passkey sign-in and code entry lock apart, since anyone who knows an address can guess codes for it. */
type Door = (typeof lockouts.$inferSelect)["door"];

export function lockedOut(lockedUntil: Date, now: Date): KeyfoldError {
  return new KeyfoldError("locked_out", { details: { retryAfterSeconds: secondsUntil(lockedUntil, now) } });
}

/** Matches the records of the enclosing query's passkey. One that names no passkey holds for all of the account's. */
export function locksOfPasskey({ lockouts, passkeys }: Realm): SQL {
  return sql`${lockouts.ownerId} = ${passkeys.ownerId} and ${lockouts.door} = 'passkey'
    and ${lockouts.passkeyId} in (${passkeys.id}, '')`;
}

export type FailureRecord = Pick<typeof lockouts.$inferSelect, "failures" | "lockedUntil">;

/** The record after one more failure at a door that is not locked. */
export function withFailure({ now, config }: Change, record: FailureRecord | undefined): FailureRecord {
  const { failures: limit, withinMinutes, lockMinutes } = config.limits.lockout;
  // The failures that caused a lock have been paid for once it ends.
  const earlier = record?.lockedUntil ? [] : (record?.failures ?? []);
  const failures = [...earlier.filter((at) => after(at, withinMinutes * minuteMs) > now), now];
  return { failures, lockedUntil: failures.length >= limit ? after(now, lockMinutes * minuteMs) : null };
}

/** The caller holds the owner's row lock, which makes concurrent failures count one by one. */
export async function recordFailure(
  change: Change,
  realm: Realm,
  ownerId: string,
  door: Door,
  passkey?: { id: string; reference: string },
): Promise<void> {
  const { tx, now } = change;
  const table = realm.lockouts;
  const passkeyId = passkey?.id ?? "";

  const [record] = await tx
    .select()
    .from(table)
    .where(and(eq(table.ownerId, ownerId), eq(table.door, door), eq(table.passkeyId, passkeyId)));
  if (record?.lockedUntil && record.lockedUntil > now) return;

  const { failures, lockedUntil } = withFailure(change, record);
  await tx
    .insert(table)
    .values({ ownerId, door, passkeyId, failures, lockedUntil })
    .onConflictDoUpdate({
      target: [table.ownerId, table.door, table.passkeyId],
      set: { failures, lockedUntil },
    });

  if (lockedUntil) {
    await audit(change, `${realm.ownerType}.locked_out`, ownerTarget(realm, ownerId), {
      door,
      passkey: passkey?.reference,
      until: lockedUntil.toISOString(),
    });
  }
}

/** Returns whether there was any failure on record. */
export async function clearLockout({ tx }: Change, { lockouts }: Realm, ownerId: string): Promise<boolean> {
  const cleared = await tx
    .delete(lockouts)
    .where(eq(lockouts.ownerId, ownerId))
    .returning({ door: lockouts.door });
  return cleared.length > 0;
}
