import type { Session } from "@keyfold/db";
import { sha256 } from "../../base/keys/keyring";
import type { Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import { readCookie } from "../../base/request/cookies";
import type { Services } from "../../base/services";
import { readSession } from "./session-queries";
import { sessionHours } from "./session-token";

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
  owner: {
    id: string;
    email: string;
    displayName: string;
    role: string;
    externalId: string | null;
    groups: string[];
  };
  restrictedUntil: Date | null;
}

export function presentedCookie(
  ctx: Pick<Context, "site" | "request">,
  realm: Realm,
): Credential | undefined {
  const token = readCookie(ctx, realm.cookie);
  return token ? { carrier: "cookie", token } : undefined;
}

/** A bearer token takes the place of the cookie. Other schemes, such as a proxy's Basic, are not ours. */
export function presentedCredential(
  ctx: Pick<Context, "site" | "request">,
  realm: Realm,
): Credential | undefined {
  const bearer = /^Bearer +(.*)$/i.exec(ctx.request.headers.authorization ?? "")?.[1];
  if (bearer !== undefined) return { carrier: "bearer", token: bearer };
  return presentedCookie(ctx, realm);
}

export async function findSession(
  services: Services,
  realm: Realm,
  credential: Credential | undefined,
): Promise<LiveSession | undefined> {
  return credential && findSessionByHash(services, realm, credential.carrier, sha256(credential.token));
}

/** The session check: one statement, which writes at most every five minutes. Nothing is cached. */
export async function findSessionByHash(
  { db, clock, config }: Services,
  realm: Realm,
  carrier: Credential["carrier"],
  tokenHash: Buffer,
): Promise<LiveSession | undefined> {
  const hours = sessionHours(config, realm);
  const row = await readSession(db, realm)({ tokenHash, carrier, now: clock.now(), hours });
  if (!row) return undefined;
  return {
    id: row.sessionId,
    rowId: row.rowId,
    carrier,
    verifiedAt: new Date(row.verifiedAt),
    expiresAt: new Date(row.expiresAt),
    owner: {
      id: row.ownerId,
      email: row.email,
      displayName: row.displayName,
      role: row.role,
      externalId: row.externalId,
      groups: row.groups,
    },
    restrictedUntil: row.restrictedUntil === null ? null : new Date(row.restrictedUntil),
  };
}
