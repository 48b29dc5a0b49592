import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import type { Change } from "../../base/change";
import { after, hourMs } from "../../base/durations";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import type { Config } from "../../base/config/config";

export function restrictionEnd({ lifetimes }: Config, recoveredAt: Date): Date {
  return after(recoveredAt, lifetimes.restrictionHours * hourMs);
}

/** Whoever took over an inbox gets the account, but cannot yet move it, copy it or destroy it. */
export async function restrictAccount({ tx, now, config }: Change, userId: string): Promise<Date> {
  const restrictedUntil = restrictionEnd(config, now);
  await tx.update(users).set({ restrictedUntil }).where(eq(users.id, userId));
  return restrictedUntil;
}

export function currentRestriction(
  { restrictedUntil }: { restrictedUntil: Date | null },
  now: Date,
): Date | null {
  return restrictedUntil && restrictedUntil > now ? restrictedUntil : null;
}

export function requireUnrestricted(account: { restrictedUntil: Date | null }, now: Date): void {
  const until = currentRestriction(account, now);
  if (until) throw new KeyfoldError("account_restricted", { details: { until: until.toISOString() } });
}
