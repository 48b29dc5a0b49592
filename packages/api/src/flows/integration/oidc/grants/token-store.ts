import { databaseFailure, defineStatement, type oidcTokenKinds, oidcTokens } from "@keyfold/db";
import { sql } from "drizzle-orm";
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

const { placeholder } = sql;

const isToken = sql`hash = ${placeholder("hash")} and kind = ${placeholder("kind")}`;
const isUsable = sql`(consumed_at is null or (kind = 'RefreshToken' and consumed_at > ${placeholder("graceFrom")}))`;

const valuesFor = (kind: TokenKind, value: string, now: Date): Record<string, unknown> => ({
  hash: sha256(value),
  kind,
  now: now.toISOString(),
  graceFrom: after(now, -refreshGraceMs).toISOString(),
});

const insertToken = defineStatement(
  "insert_oidc_token",
  sql`insert into ${oidcTokens} (hash, kind, grant_id, client_id, user_code_hash, payload, expires_at)
    values (${placeholder("hash")}, ${placeholder("kind")}, ${placeholder("grantId")}, ${placeholder("clientId")},
      ${placeholder("userCodeHash")}, ${placeholder("payload")}, ${placeholder("expiresAt")})`,
);

// A device is told that its code has expired, so that it stops asking.
const readToken = defineStatement<Record<string, unknown>, { payload: string; usable: boolean }>(
  "read_oidc_token",
  sql`select payload, ${isUsable} as usable from ${oidcTokens}
    where ${isToken} and (kind = 'DeviceCode' or expires_at > ${placeholder("now")})`,
);

const consumeToken = defineStatement(
  "consume_oidc_token",
  sql`update ${oidcTokens} set consumed_at = coalesce(consumed_at, ${placeholder("now")})
    where ${isToken} and ${isUsable} returning 1`,
);

const foreignKeyViolation = "23503";

/** False if a sign-out has just deleted the grant. The foreign key tells, so that this is one round trip. */
export async function saveToken({ db, clock }: Services, token: NewToken): Promise<boolean> {
  const {
    expiresAt,
    grantId = null,
    clientId = null,
    userCodeHash = null,
    ...row
  } = tokenRow(token, clock.now());
  try {
    await insertToken(db, { expiresAt: expiresAt.toISOString(), grantId, clientId, userCodeHash, ...row });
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
  const [row] = await readToken(db, valuesFor(kind, value, clock.now()));
  return row && { facts: JSON.parse(row.payload) as Record<string, unknown>, consumed: !row.usable };
}

/** True for a token's first use, and within a refresh token's grace. Otherwise it is a copy, and its grant is revoked. */
export async function spendToken(caller: Caller, kind: TokenKind, value: string): Promise<boolean> {
  const { db, clock } = caller;
  const values = valuesFor(kind, value, clock.now());
  if ((await consumeToken(db, values)).length > 0) return true;
  const [spent] = await db
    .select({ grantId: oidcTokens.grantId })
    .from(oidcTokens)
    .where(isToken)
    .execute(values);
  if (spent?.grantId) await revokeGrant(caller, spent.grantId, "reuse");
  return false;
}

export async function deleteToken({ db }: Services, kind: TokenKind, value: string): Promise<void> {
  await db
    .delete(oidcTokens)
    .where(isToken)
    .execute({ hash: sha256(value), kind });
}
