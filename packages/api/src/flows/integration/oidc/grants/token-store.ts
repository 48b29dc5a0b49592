import { databaseFailure, type oidcTokenKinds, oidcTokens } from "@keyfold/db";
import { and, eq, gt, isNull, or, type SQL, sql } from "drizzle-orm";
import type { Caller } from "../../../../base/change";
import { after, secondMs } from "../../../../base/durations";
import { sha256 } from "../../../../base/keys/keyring";
import type { Services } from "../../../../base/services";
import { revokeGrant } from "./grant-store";

export type TokenKind = (typeof oidcTokenKinds)[number];

/** For two tabs that refresh at once, or a phone that lost the reply. */
const refreshGraceMs = 30 * secondMs;

export interface NewToken {
  value: string;
  kind: TokenKind;
  /** A token names its grant or, having none, its client. */
  grantId?: string;
  clientId?: string;
  userCodeHash?: Buffer;
  /** It must not repeat the value. */
  facts: object;
  lifetimeSeconds: number;
}

export function tokenRow(token: NewToken, now: Date): typeof oidcTokens.$inferInsert {
  const { value, facts, lifetimeSeconds, ...rest } = token;
  const expiresAt = after(now, lifetimeSeconds * secondMs);
  return { ...rest, hash: sha256(value), payload: JSON.stringify(facts), expiresAt };
}

const isToken = (kind: TokenKind, value: string): SQL | undefined =>
  and(eq(oidcTokens.hash, sha256(value)), eq(oidcTokens.kind, kind));

function isUsable(kind: TokenKind, now: Date): SQL {
  const inGrace =
    kind === "RefreshToken" ? gt(oidcTokens.consumedAt, after(now, -refreshGraceMs)) : undefined;
  return sql`${or(isNull(oidcTokens.consumedAt), inGrace)}`;
}

const foreignKeyViolation = "23503";

/** False if a sign-out has just deleted the grant. The foreign key tells, so that this is one round trip. */
export async function saveToken({ db, clock }: Services, token: NewToken): Promise<boolean> {
  try {
    await db.insert(oidcTokens).values(tokenRow(token, clock.now()));
    return true;
  } catch (error) {
    if (databaseFailure(error)?.code === foreignKeyViolation) return false;
    throw error;
  }
}

export async function findToken(
  { db, clock }: Services,
  kind: TokenKind,
  value: string,
): Promise<{ facts: Record<string, unknown>; consumed: boolean } | undefined> {
  const now = clock.now();
  // A device is told that its code has expired, so that it stops asking.
  const isCurrent = kind === "DeviceCode" ? undefined : gt(oidcTokens.expiresAt, now);
  const [row] = await db
    .select({ payload: oidcTokens.payload, usable: isUsable(kind, now).mapWith(Boolean) })
    .from(oidcTokens)
    .where(and(isToken(kind, value), isCurrent));
  return row && { facts: JSON.parse(row.payload) as Record<string, unknown>, consumed: !row.usable };
}

/** True for a token's first use, and within a refresh token's grace. Otherwise it is a copy, and its grant is revoked. */
export async function spendToken(caller: Caller, kind: TokenKind, value: string): Promise<boolean> {
  const { db, clock } = caller;
  const now = clock.now();
  const { count } = await db
    .update(oidcTokens)
    .set({ consumedAt: sql`coalesce(${oidcTokens.consumedAt}, ${now.toISOString()})` })
    .where(and(isToken(kind, value), isUsable(kind, now)));
  if (count > 0) return true;
  const [spent] = await db
    .select({ grantId: oidcTokens.grantId })
    .from(oidcTokens)
    .where(isToken(kind, value));
  if (spent?.grantId) await revokeGrant(caller, spent.grantId, "reuse");
  return false;
}

export async function deleteToken({ db }: Services, kind: TokenKind, value: string): Promise<void> {
  await db.delete(oidcTokens).where(isToken(kind, value));
}
