import { rateLimits } from "@keyfold/db";
import { and, eq, gt, gte, lte, sql } from "drizzle-orm";
import type { Config } from "./config";
import { after, minuteMs, secondsUntil } from "./durations";
import { KeyfoldError } from "./errors/keyfold-error";
import { clientIdentity } from "./request/client";
import type { Context } from "./request/context";
import type { Services } from "./services";

type Rate = Config["limits"]["perClient"];

const limitedUntil = (resetsAt: Date, now: Date): KeyfoldError =>
  new KeyfoldError("rate_limited", { details: { retryAfterSeconds: secondsUntil(resetsAt, now) } });

/** Counts one call in a fixed window, outside any transaction, so that a call that then fails still counts. */
export async function countCall(
  { db, clock, keyring }: Services,
  subject: string,
  rate: Rate,
): Promise<void> {
  const now = clock.now();
  const key = keyring.pseudonym("rate-limit", subject);
  // A flood is refused by a read. Its writes would queue on the one row, each holding a connection until it is on disk.
  const [spent] = await db
    .select({ resetsAt: rateLimits.resetsAt })
    .from(rateLimits)
    .where(and(eq(rateLimits.key, key), gte(rateLimits.count, rate.calls), gt(rateLimits.resetsAt, now)));
  if (spent) throw limitedUntil(spent.resetsAt, now);

  const windowOver = lte(rateLimits.resetsAt, now);
  const [bucket] = await db
    .insert(rateLimits)
    .values({
      key,
      count: 1,
      resetsAt: after(now, rate.perMinutes * minuteMs),
    })
    .onConflictDoUpdate({
      target: rateLimits.key,
      set: {
        count: sql`case when ${windowOver} then 1 else least(${rateLimits.count}, ${rate.calls}) + 1 end`,
        resetsAt: sql`case when ${windowOver} then excluded.resets_at else ${rateLimits.resetsAt} end`,
      },
    })
    .returning();
  if (bucket && bucket.count > rate.calls) throw limitedUntil(bucket.resetsAt, now);
}

export function limitClient(ctx: Context, action: string): Promise<void> {
  return countCall(ctx, `${action} ${clientIdentity(ctx.request.ip)}`, ctx.config.limits.perClient);
}

/**
 * Counts whether or not the address has an account. One client's share runs out first, so a stranger on one
 * network cannot use up the owner's tries.
 */
export async function limitAddress(ctx: Context, action: string, email: string): Promise<void> {
  await limitClient(ctx, action);
  await countCall(
    ctx,
    `${action} ${email} ${clientIdentity(ctx.request.ip)}`,
    ctx.config.limits.perAddressAndClient,
  );
  await countCall(ctx, `${action} ${email}`, ctx.config.limits.perAddress);
}
