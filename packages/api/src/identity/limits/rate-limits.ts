import { rateLimits } from "@keyfold/db";
import { and, eq, gt, gte, lte, sql } from "drizzle-orm";
import type { Config } from "../../base/config/config";
import { after, minuteMs, secondsUntil } from "../../base/durations";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import type { Keyring } from "../../base/keys/keyring";
import { clientIdentity } from "../../base/request/client";
import type { Context } from "../../base/request/context";
import type { Services } from "../../base/services";

type Rate = Config["limits"]["perClient"];

const limitedUntil = (resetsAt: Date, now: Date): KeyfoldError =>
  new KeyfoldError("rate_limited", { details: { retryAfterSeconds: secondsUntil(resetsAt, now) } });

async function count({ db, clock }: Services, key: string, rate: Rate): Promise<void> {
  const now = clock.now();
  // A flood is refused by a read, which does not wait for the disk.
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

/** The last call in line for each key, by instance. */
const lines = new WeakMap<Keyring, Map<string, Promise<unknown>>>();

/**
 * Counts one call in a fixed window, outside any transaction, so that a call that then fails still counts. Calls for
 * one key take turns here: waiting for its row in Postgres instead, one client's burst would hold every connection.
 */
export async function countCall(services: Services, subject: string, rate: Rate): Promise<void> {
  const { keyring } = services;
  const key = keyring.pseudonym("rate-limit", subject);
  const line = lines.get(keyring) ?? new Map<string, Promise<unknown>>();
  lines.set(keyring, line);
  const takeTurn = (): Promise<void> => count(services, key, rate);
  const turn = line.get(key)?.then(takeTurn, takeTurn) ?? takeTurn();
  line.set(key, turn);
  try {
    await turn;
  } finally {
    if (line.get(key) === turn) line.delete(key);
  }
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
