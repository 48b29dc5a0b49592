import { randomUUID } from "node:crypto";
import { type Token, type TokenPurpose, tokens } from "@keyfold/db";
import { and, eq, gt, isNull, ne, type SQL, sql } from "drizzle-orm";
import { audit } from "../../records/audit/audit";
import { anonymous, type Change, transact } from "../../base/change";
import { after } from "../../base/durations";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import { limitClient } from "../limits/rate-limits";
import type { Context } from "../../base/request/context";
import { purposes } from "./purposes";
import { hashForNewToken, isRowOf } from "./token-secret";

export const tokenStates = ["active", "consumed", "expired", "revoked"] as const;
export type TokenState = (typeof tokenStates)[number];
export type TokenRequest = Pick<Token, "purpose" | "sentTo"> &
  Partial<Pick<Token, "userId" | "operatorId" | "invitationId" | "codeHash" | "expiresAt" | "watchId">>;

export function tokenState({ consumedAt, revokedAt, expiresAt }: Token, now: Date): TokenState {
  if (consumedAt) return "consumed";
  if (revokedAt) return "revoked";
  return expiresAt > now ? "active" : "expired";
}

export function isActive(now: Date): SQL | undefined {
  return and(isNull(tokens.consumedAt), isNull(tokens.revokedAt), gt(tokens.expiresAt, now));
}

/** One answer outside, whatever the cause. */
export const invalidToken = (cause: string): KeyfoldError =>
  new KeyfoldError("invalid_token", { note: cause });

/** Earlier tokens stay good, or a stranger's request would spoil the link that the owner is about to open. */
export async function issueToken(
  { tx, now, config, keyring, client }: Change,
  request: TokenRequest,
): Promise<Token> {
  const id = randomUUID();
  const expiresAt = after(now, purposes[request.purpose].lifetimeMs(config));
  const [token] = await tx
    .insert(tokens)
    .values({ id, hash: hashForNewToken(keyring, id), issuedAt: now, expiresAt, ...client, ...request })
    .returning();
  if (!token) throw new Error("The token was not stored");
  return token;
}

export async function countAttempt({ tx, now }: Change, { id }: Token): Promise<void> {
  await tx
    .update(tokens)
    .set({ attempts: sql`${tokens.attempts} + 1`, lastAttemptAt: now })
    .where(eq(tokens.id, id));
}

/** Finds a live token without using it up. Trying a dead one is put on record, although the call fails. */
export async function presentToken(
  ctx: Context,
  presented: string,
  accepted: readonly TokenPurpose[],
): Promise<Token> {
  await limitClient(ctx, "present-token");
  const [token] = await ctx.db.select().from(tokens).where(isRowOf(ctx.keyring, presented));
  if (!token) throw invalidToken("not_found");

  const state = accepted.includes(token.purpose) ? tokenState(token, ctx.clock.now()) : "wrong_purpose";
  if (state === "active") return token;

  await transact(ctx, anonymous, async (change) => {
    await countAttempt(change, token);
    await audit(
      change,
      "token.refused",
      { type: "token", id: token.id },
      { purpose: token.purpose, cause: state },
    );
  });
  throw invalidToken(state);
}

/** An undo link is left alone: whoever changed the address must not be able to end it by a further change. */
export async function revokeTokens(
  { tx, now }: Change,
  matching: SQL,
  ...andMatching: (SQL | undefined)[]
): Promise<number> {
  const revoked = await tx
    .update(tokens)
    .set({ revokedAt: now })
    .where(and(matching, ...andMatching, ne(tokens.purpose, "undo_email"), isActive(now)))
    .returning({ id: tokens.id });
  return revoked.length;
}

function sameHolder({ userId, operatorId, invitationId, sentTo }: Token): SQL {
  if (invitationId) return eq(tokens.invitationId, invitationId);
  if (userId) return eq(tokens.userId, userId);
  return operatorId ? eq(tokens.operatorId, operatorId) : eq(tokens.sentTo, sentTo);
}

/** Uses a token up, in the transaction that finishes its job, and revokes its siblings. Lock its holder first. */
export async function consumeToken(change: Change, tokenId: string | null): Promise<Token> {
  const { tx, now } = change;
  const [token] = tokenId
    ? await tx
        .update(tokens)
        .set({ consumedAt: now })
        .where(and(eq(tokens.id, tokenId), isActive(now)))
        .returning()
    : [];
  if (!token) throw invalidToken("no longer active");
  await revokeTokens(change, sameHolder(token), eq(tokens.purpose, token.purpose));
  return token;
}
