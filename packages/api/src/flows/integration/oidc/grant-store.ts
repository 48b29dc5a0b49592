import { oidcGrants, type oidcTokenKinds, oidcTokens, sessions, users } from "@keyfold/db";
import { and, eq, gt, isNull, type SQL } from "drizzle-orm";
import { audit, userTarget } from "../../../records/audit/audit";
import { type Caller, system, transact } from "../../../base/change";
import { after, secondMs } from "../../../base/durations";
import { sha256 } from "../../../base/keys/keyring";
import { customerRealm } from "../../../base/realms";
import type { Services } from "../../../base/services";
import { isLive } from "../../../identity/sessions/session-store";

export type TokenKind = (typeof oidcTokenKinds)[number];

interface Grant {
  id: string;
  clientId: string;
  sessionId: string;
  userId: string;
  scope: string;
}

interface NewToken {
  value: string;
  kind: TokenKind;
  grantId: string;
  /** It must not repeat the value. */
  facts: object;
  lifetimeSeconds: number;
}

function tokenRow(token: NewToken, now: Date): typeof oidcTokens.$inferInsert {
  const { value, kind, grantId, facts, lifetimeSeconds } = token;
  const expiresAt = after(now, lifetimeSeconds * secondMs);
  return { hash: sha256(value), kind, grantId, payload: JSON.stringify(facts), expiresAt };
}

const isToken = (kind: TokenKind, value: string): SQL | undefined =>
  and(eq(oidcTokens.hash, sha256(value)), eq(oidcTokens.kind, kind));

/** Stores a grant with its code. False if the session has just ended: the lock keeps a sign-out from missing it. */
export function openGrant(caller: Caller, { userId, ...grant }: Grant, code: NewToken): Promise<boolean> {
  return transact(caller, { type: "customer", id: userId }, async (change) => {
    const { tx, now } = change;
    const { id: grantId, clientId, sessionId } = grant;
    const [session] = await tx
      .select({ id: sessions.id })
      .from(sessions)
      .where(and(eq(sessions.id, sessionId), isLive(customerRealm, now)))
      .for("share");
    if (!session) return false;
    await tx.insert(oidcGrants).values({ ...grant, createdAt: now });
    await tx.insert(oidcTokens).values(tokenRow(code, now));
    await audit(change, "oidc.authorized", userTarget(userId), { clientId, sessionId, grantId });
    return true;
  });
}

/** Every use of a code or token passes through this, so ending the session or closing the account is enough. */
export async function findLiveGrant({ db, clock }: Services, grantId: string): Promise<Grant | undefined> {
  const { id, clientId, sessionId, scope } = oidcGrants;
  const [grant] = await db
    .select({ id, clientId, sessionId: sessions.id, scope, userId: users.id })
    .from(oidcGrants)
    .innerJoin(sessions, and(eq(sessions.id, sessionId), isLive(customerRealm, clock.now())))
    .innerJoin(users, and(eq(users.id, sessions.ownerId), eq(users.status, "active")))
    .where(and(eq(id, grantId), isNull(oidcGrants.revokedAt)));
  return grant;
}

export function revokeGrant(caller: Caller, grantId: string, cause: "reuse" | "client"): Promise<void> {
  return transact(caller, cause === "reuse" ? system : { type: "service" }, async (change) => {
    const [grant] = await change.tx
      .update(oidcGrants)
      .set({ revokedAt: change.now })
      .from(sessions)
      .where(
        and(eq(oidcGrants.id, grantId), isNull(oidcGrants.revokedAt), eq(sessions.id, oidcGrants.sessionId)),
      )
      .returning({ clientId: oidcGrants.clientId, userId: sessions.ownerId });
    if (!grant) return;
    const action = cause === "reuse" ? "oidc.token_reused" : "oidc.grant_revoked";
    await audit(change, action, userTarget(grant.userId), { clientId: grant.clientId, grantId });
  });
}

/** False if a sign-out has just deleted the grant. */
export function saveToken({ db, clock }: Services, token: NewToken): Promise<boolean> {
  return db.transaction(async (tx) => {
    const [grant] = await tx
      .select({ id: oidcGrants.id })
      .from(oidcGrants)
      .where(eq(oidcGrants.id, token.grantId))
      .for("key share");
    if (grant) await tx.insert(oidcTokens).values(tokenRow(token, clock.now()));
    return grant !== undefined;
  });
}

export async function findToken(
  { db, clock }: Services,
  kind: TokenKind,
  value: string,
): Promise<{ facts: object; consumed: boolean } | undefined> {
  const [row] = await db
    .select()
    .from(oidcTokens)
    .where(and(isToken(kind, value), gt(oidcTokens.expiresAt, clock.now())));
  return row && { facts: JSON.parse(row.payload) as object, consumed: row.consumedAt !== null };
}

/** True for one caller only. For any other the token is a copy, and its grant is revoked. */
export async function spendToken(caller: Caller, kind: TokenKind, value: string): Promise<boolean> {
  const { db, clock } = caller;
  const { count } = await db
    .update(oidcTokens)
    .set({ consumedAt: clock.now() })
    .where(and(isToken(kind, value), isNull(oidcTokens.consumedAt)));
  if (count > 0) return true;
  const [spent] = await db
    .select({ grantId: oidcTokens.grantId })
    .from(oidcTokens)
    .where(isToken(kind, value));
  if (spent?.grantId) await revokeGrant(caller, spent.grantId, "reuse");
  return false;
}
