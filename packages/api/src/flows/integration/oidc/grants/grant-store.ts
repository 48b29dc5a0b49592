import {
  type Database,
  defineStatement,
  groupMembers,
  type OidcClient,
  oidcClients,
  oidcGrants,
  sessions,
  users,
} from "@keyfold/db";
import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import { audit, userTarget } from "../../../../records/audit/audit";
import { type Caller, type Change, system, transact } from "../../../../base/change";
import { after, dayMs } from "../../../../base/durations";
import { prepared } from "../../../../base/queries/prepared";
import { customerRealm } from "../../../../base/realms";
import type { Services } from "../../../../base/services";
import { findSessionByHash } from "../../../../identity/sessions/find-session";
import { isLive } from "../../../../identity/sessions/session-store";

interface NewGrant {
  id: string;
  client: OidcClient;
  sessionId: string;
  userId: string;
  scope: string;
  resource: string | null;
}

export interface LiveGrant {
  id: string;
  clientId: string;
  clientName: string;
  selfRegistered: boolean;
  userId: string;
  scope: string;
  resource: string | null;
  createdAt: Date;
  refreshedAt: Date | null;
  offlineUntil: Date | null;
  /** Of its session, while that lasts. */
  sessionHash: Buffer | null;
}

/** False if the session has just ended: the lock keeps a sign-out from missing the grant. */
export async function openGrant(change: Change, { client, userId, ...grant }: NewGrant): Promise<boolean> {
  const { tx, now } = change;
  const { id: grantId, sessionId, scope } = grant;
  // The account comes first in the order of locks, and an offline grant refers to it.
  await tx.select({ id: users.id }).from(users).where(eq(users.id, userId)).for("key share");
  const [session] = await tx
    .select({ passkeyId: sessions.passkeyId })
    .from(sessions)
    .where(and(eq(sessions.id, sessionId), isLive(customerRealm, now)))
    .for("share");
  if (!session) return false;

  // A session whose passkey was cleared gets nothing that would outlive it.
  const { passkeyId } = session;
  const days = passkeyId !== null && scope.split(" ").includes("offline_access") ? client.offlineDays : null;
  const offline = days === null ? {} : { offlineUntil: after(now, days * dayMs), userId, passkeyId };
  if (client.selfRegistered)
    await tx.update(oidcClients).set({ lastUsedAt: now }).where(eq(oidcClients.id, client.id));
  await tx.insert(oidcGrants).values({ ...grant, ...offline, clientId: client.id, createdAt: now });
  await audit(change, "oidc.authorized", userTarget(userId), {
    clientId: client.id,
    sessionId,
    grantId,
    offlineDays: days ?? undefined,
  });
  return true;
}

/** A client's `offlineDays` may have been lowered or removed since. */
const offlineEnd = sql<Date | null>`(case when ${oidcGrants.offlineUntil} is not null and ${oidcClients.offlineDays} is not null
  then least(${oidcGrants.offlineUntil}, ${oidcGrants.createdAt} + ${oidcClients.offlineDays} * interval '24 hours') end)`;

const isAdmitted = sql`(${oidcClients.groups} is null or exists (select from ${groupMembers}
  where ${groupMembers.userId} = ${users.id} and ${groupMembers.groupName} = any(${oidcClients.groups})))`;

const hasOwnAudience = sql`(${oidcGrants.resource} is null or ${oidcClients.selfRegistered}
  or ${oidcGrants.resource} = ${oidcClients.audience})`;

/** Every use of a code or token passes through this, so the account's and the client's present state decide. */
function selectLiveGrants(db: Database, matching: SQL) {
  const now = sql`${sql.placeholder("now")}`;
  const { id, clientId, scope, resource, createdAt, refreshedAt } = oidcGrants;
  return db
    .select({
      ...{ id, clientId, scope, resource, createdAt, refreshedAt },
      clientName: oidcClients.name,
      selfRegistered: oidcClients.selfRegistered,
      userId: users.id,
      offlineUntil: sql`${offlineEnd}`.mapWith(oidcGrants.offlineUntil),
      sessionHash: sessions.tokenHash,
    })
    .from(oidcGrants)
    .innerJoin(oidcClients, eq(oidcClients.id, clientId))
    .leftJoin(sessions, and(eq(sessions.id, oidcGrants.sessionId), isLive(customerRealm, now)))
    .innerJoin(users, sql`${users.id} = coalesce(${oidcGrants.userId}, ${sessions.ownerId})`)
    .where(
      and(
        matching,
        isNull(oidcGrants.revokedAt),
        eq(users.status, "active"),
        sql`(${sessions.id} is not null or ${offlineEnd} > ${now})`,
        isAdmitted,
        hasOwnAudience,
      ),
    );
}

export function findLiveGrants({ db, clock }: Services, matching: SQL): Promise<LiveGrant[]> {
  return selectLiveGrants(db, matching).execute({ now: clock.now().toISOString() });
}

const liveGrantById = prepared((db: Database) =>
  selectLiveGrants(db, eq(oidcGrants.id, sql.placeholder("id"))).prepare("find_live_grant"),
);

export async function findLiveGrant({ db, clock }: Services, id: string): Promise<LiveGrant | undefined> {
  const [grant] = await liveGrantById(db).execute({ id, now: clock.now().toISOString() });
  return grant;
}

const markRefreshed = defineStatement(
  "mark_grant_refreshed",
  sql`update ${oidcGrants} set refreshed_at = ${sql.placeholder("now")} where id = ${sql.placeholder("id")}`,
);

/** Using an app is activity: it extends the session's idle limit, by the rule of any other request. */
export async function noteRefresh(services: Services, { id, sessionHash }: LiveGrant): Promise<void> {
  await markRefreshed(services.db, { id, now: services.clock.now().toISOString() });
  if (sessionHash) await findSessionByHash(services, customerRealm, "cookie", sessionHash);
}

export function revokeGrant(caller: Caller, grantId: string, cause: "reuse" | "client"): Promise<void> {
  return transact(caller, cause === "reuse" ? system : { type: "service" }, async (change) => {
    const [grant] = await change.tx.execute<{ clientId: string; userId: string | null }>(sql`
      update ${oidcGrants} as revoked set revoked_at = ${change.now.toISOString()}
      where id = ${grantId} and revoked_at is null
      returning client_id as "clientId",
        coalesce(user_id, (select own.user_id from ${sessions} as own where own.id = revoked.session_id)) as "userId"`);
    if (!grant?.userId) return;
    const action = cause === "reuse" ? "oidc.token_reused" : "oidc.grant_revoked";
    await audit(change, action, userTarget(grant.userId), { clientId: grant.clientId, grantId });
  });
}
