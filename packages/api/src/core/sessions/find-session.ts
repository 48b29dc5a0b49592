import type { Session } from "@keyfold/db";
import { and, eq, gt, isNull, or, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { after, minuteMs } from "../durations";
import { sha256 } from "../keys/keyring";
import { preparedPerRealm } from "../prepared";
import type { Realm } from "../realms";
import type { Context } from "../request/context";
import { readCookie } from "../request/cookies";
import type { Services } from "../services";
import { sessionExpiry } from "./session-token";

const extendEveryMs = 5 * minuteMs;

export interface Credential {
  carrier: Session["carrier"];
  token: string;
}

export interface LiveSession {
  /** The session as its owner sees it listed. An API token reports the session that it belongs to. */
  id: string;
  /** The row of the cookie or token that was presented. */
  rowId: string;
  carrier: Session["carrier"];
  verifiedAt: Date;
  expiresAt: Date;
  owner: { id: string; email: string; displayName: string; role: string };
  restrictedUntil: Date | null;
}

const statement = preparedPerRealm((db, { name, sessions, owners, restrictedUntil }) => {
  const parent = alias(sessions, "parent");
  const now = sql`${sql.placeholder("now")}`;
  return db
    .select({
      rowId: sessions.id,
      parentId: sessions.parentId,
      carrier: sessions.carrier,
      lastSeenAt: sessions.lastSeenAt,
      verifiedAt: sessions.verifiedAt,
      expiresAt: sessions.expiresAt,
      owner: { id: owners.id, email: owners.email, displayName: owners.displayName, role: owners.role },
      restrictedUntil,
    })
    .from(sessions)
    .innerJoin(owners, and(eq(owners.id, sessions.ownerId), sql`${owners.status} = 'active'`))
    .leftJoin(parent, eq(parent.id, sessions.parentId))
    .where(
      and(
        eq(sessions.tokenHash, sql.placeholder("tokenHash")),
        isNull(sessions.revokedAt),
        gt(sessions.expiresAt, now),
        or(isNull(sessions.parentId), and(isNull(parent.revokedAt), gt(parent.expiresAt, now))),
      ),
    )
    .prepare(`find_${name}_session`);
});

/** A bearer token takes the place of the cookie. Other schemes, such as a proxy's Basic, are not ours. */
export function presentedCredential(
  ctx: Pick<Context, "site" | "request">,
  realm: Realm,
): Credential | undefined {
  const bearer = /^Bearer +(.*)$/i.exec(ctx.request.headers.authorization ?? "")?.[1];
  if (bearer !== undefined) return { carrier: "bearer", token: bearer };
  const cookie = readCookie(ctx, realm.cookie);
  return cookie ? { carrier: "cookie", token: cookie } : undefined;
}

export async function findSession(
  services: Services,
  realm: Realm,
  credential: Credential | undefined,
): Promise<LiveSession | undefined> {
  return credential && findSessionByHash(services, realm, credential.carrier, sha256(credential.token));
}

/** The session check: one prepared statement, and a write at most every five minutes. Nothing is cached. */
export async function findSessionByHash(
  { db, clock, config }: Services,
  realm: Realm,
  carrier: Credential["carrier"],
  tokenHash: Buffer,
): Promise<LiveSession | undefined> {
  const now = clock.now();
  const [row] = await statement(db, realm).execute({
    tokenHash,
    now: now.toISOString(),
  });
  if (row?.carrier !== carrier) return undefined;

  const { parentId, lastSeenAt, ...session } = row;
  if (row.carrier === "cookie" && !parentId && after(lastSeenAt, extendEveryMs) <= now) {
    const { sessions } = realm;
    session.expiresAt = sessionExpiry(config, now, row.verifiedAt);
    await db
      .update(sessions)
      .set({ lastSeenAt: now, expiresAt: session.expiresAt })
      .where(and(eq(sessions.id, row.rowId), eq(sessions.lastSeenAt, lastSeenAt)));
  }
  return { ...session, id: parentId ?? row.rowId };
}
