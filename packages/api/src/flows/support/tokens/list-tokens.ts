import { type Token, tokenPurposes, tokens } from "@keyfold/db";
import { and, eq, isNotNull, isNull, lte, type SQL } from "drizzle-orm";
import { z } from "zod";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { lineOfText } from "../../../base/schemas/text";
import { isActive, type TokenState, tokenState, tokenStates } from "../../../identity/tokens/token-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

const state = z.enum(tokenStates);

const inState: Record<TokenState, (now: Date) => SQL | undefined> = {
  active: isActive,
  consumed: () => isNotNull(tokens.consumedAt),
  revoked: () => and(isNull(tokens.consumedAt), isNotNull(tokens.revokedAt)),
  expired: (now) => and(isNull(tokens.consumedAt), isNull(tokens.revokedAt), lte(tokens.expiresAt, now)),
};

/** In the last fifth of its life: three minutes for a recovery link, and some 14 hours for an invitation. */
function expiresSoon(token: Token, now: Date): boolean {
  const end = token.expiresAt.getTime();
  return tokenState(token, now) === "active" && (end - now.getTime()) * 5 <= end - token.issuedAt.getTime();
}

const filters = pageInput.extend({
  id: z.guid().optional(),
  userId: z.guid().optional(),
  purpose: z.enum(tokenPurposes).optional(),
  state: state.optional(),
  network: lineOfText(50).optional(),
});

const tokenRow = z.object({
  id: z.string(),
  purpose: z.enum(tokenPurposes),
  state,
  userId: z.string().nullable(),
  operatorId: z.string().nullable(),
  sentTo: z.string(),
  network: z.string().nullable(),
  /** Of the browser that asked for it. */
  userAgent: z.string().nullable(),
  consumedAt: isoTime.nullable(),
  attempts: z.number(),
  lastAttemptAt: isoTime.nullable(),
  issuedAt: isoTime,
  expiresAt: isoTime,
  expiresSoon: z.boolean(),
});

export const listTokens = operatorProcedure("tokens:read")
  .input(filters.prefault({}))
  .output(pageOf(tokenRow))
  .query(async ({ ctx: { db, clock }, input }) => {
    const now = clock.now();
    const matching = and(
      input.id ? eq(tokens.id, input.id) : undefined,
      input.userId ? eq(tokens.userId, input.userId) : undefined,
      input.purpose ? eq(tokens.purpose, input.purpose) : undefined,
      input.network ? eq(tokens.ipPrefix, input.network) : undefined,
      input.state ? inState[input.state](now) : undefined,
    );
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select()
          .from(tokens)
          .where(and(matching, where))
          .orderBy(...orderBy)
          .limit(limit),
      { by: [tokens.issuedAt, tokens.id], positionOf: ({ issuedAt, id }) => [issuedAt, id] },
    );
    const items = page.items.map((token) => ({
      ...token,
      network: token.ipPrefix,
      state: tokenState(token, now),
      expiresSoon: expiresSoon(token, now),
    }));
    return { ...page, items };
  });
