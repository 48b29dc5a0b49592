import { operatorPasskeys, operatorRoles, operators, operatorStatuses, tokens } from "@keyfold/db";
import { and, eq, getTableColumns, max, sql } from "drizzle-orm";
import { z } from "zod";
import { type Page, pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import type { Services } from "../../../base/services";
import { isActive } from "../../../identity/tokens/token-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

const member = z.object({
  id: z.string(),
  email: z.string(),
  displayName: z.string(),
  role: z.enum(operatorRoles),
  status: z.enum(operatorStatuses),
  passkeyCount: z.number(),
  /** When their enrolment link expires, while they have a live one. */
  invitedUntil: isoTime.nullable(),
  passkeyUsedAt: isoTime.nullable(),
  enrolledAt: isoTime.nullable(),
  createdAt: isoTime,
});

export type Member = z.input<typeof member>;

export function readTeam({ db, clock }: Services, page: z.output<typeof pageInput>): Promise<Page<Member>> {
  const theirPasskeys = eq(operatorPasskeys.ownerId, operators.id);
  const lastUse = db
    .select({ at: max(operatorPasskeys.lastUsedAt) })
    .from(operatorPasskeys)
    .where(theirPasskeys);
  const liveLink = db
    .select({ until: max(tokens.expiresAt) })
    .from(tokens)
    .where(and(eq(tokens.operatorId, operators.id), isActive(clock.now())));
  return readPage(
    page,
    ({ where, orderBy, limit }) =>
      db
        .select({
          ...getTableColumns(operators),
          passkeyCount: db.$count(operatorPasskeys, theirPasskeys),
          passkeyUsedAt: sql`${lastUse}`.mapWith(operatorPasskeys.lastUsedAt),
          invitedUntil: sql`${liveLink}`.mapWith(tokens.expiresAt),
        })
        .from(operators)
        .where(where)
        .orderBy(...orderBy)
        .limit(limit),
    { by: [operators.createdAt, operators.id], positionOf: ({ createdAt, id }) => [createdAt, id] },
  );
}

export const listTeam = operatorProcedure("team:manage")
  .input(pageInput.prefault({}))
  .output(pageOf(member))
  .query(({ ctx, input }) => readTeam(ctx, input));
