import { type Executor, oidcGrants, type Session } from "@keyfold/db";
import { and, desc, eq, gt, isNull, type SQL } from "drizzle-orm";
import { lockOwner } from "../accounts/lock-account";
import { type Change, transact } from "../../base/change";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import type { Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import { endGrants, endOfflineGrants } from "./end-grants";
import type { LiveSession } from "./find-session";

export function isLive({ sessions }: Realm, now: Date | SQL): SQL | undefined {
  return and(isNull(sessions.revokedAt), gt(sessions.expiresAt, now));
}

export function listSessions(
  executor: Executor,
  realm: Realm,
  ownerId: string,
  now: Date,
): Promise<Session[]> {
  const { sessions } = realm;
  return executor
    .select()
    .from(sessions)
    .where(and(eq(sessions.ownerId, ownerId), isNull(sessions.parentId), isLive(realm, now)))
    .orderBy(desc(sessions.lastSeenAt))
    .limit(200);
}

/**
 * Ends the owner's live sessions, or those that match, and with them their API tokens and grants. Ending them all
 * ends the account's access, so offline grants go too. Returns how many sessions ended.
 */
export async function revokeSessions(
  change: Change,
  realm: Realm,
  ownerId: string,
  matching?: SQL,
): Promise<number> {
  const { tx, now } = change;
  const { sessions } = realm;
  const revoked = await tx
    .update(sessions)
    .set({ revokedAt: now })
    .where(and(eq(sessions.ownerId, ownerId), isLive(realm, now), matching))
    .returning({ parentId: sessions.parentId });
  if (realm.name === "customer") {
    if (!matching) await endOfflineGrants(change, eq(oidcGrants.userId, ownerId));
    await endGrants(change, and(eq(sessions.ownerId, ownerId), matching));
  }
  return revoked.filter(({ parentId }) => parentId === null).length;
}

/** Call it under the owner's row lock: a session that recovery ended a moment ago must not finish its change. */
export async function requireStillLive(
  { tx, now }: Change,
  realm: Realm,
  session: LiveSession,
): Promise<void> {
  const live = await tx.$count(realm.sessions, and(eq(realm.sessions.id, session.id), isLive(realm, now)));
  if (live === 0) throw new KeyfoldError("unauthenticated");
}

/** A change to the caller's own account, made with that account locked. */
export function changeOwnAccount<Result>(
  ctx: Context & { realm: Realm; session: LiveSession },
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  const { realm, session } = ctx;
  return transact(ctx, { type: realm.name, id: session.owner.id }, async (change) => {
    await lockOwner(change, realm, session.owner.id);
    await requireStillLive(change, realm, session);
    return work(change);
  });
}
