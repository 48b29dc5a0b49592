import {
  operators,
  privacyRequestChannels,
  privacyRequestKinds,
  privacyRequests,
  privacyRequestStatuses,
  users,
} from "@keyfold/db";
import { and, count, eq, inArray, isNotNull, lt, lte, min, ne, not, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { noInput } from "../../../base/schemas/inputs";
import { isoTime } from "../../../base/schemas/outputs";
import type { Services } from "../../../base/services";
import { readRegistry } from "../../../base/tables/registry";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import type { Finding } from "../../../identity/attention-source";

const isOpen = inArray(privacyRequests.status, ["building", "failed", "scheduled"]);

/** An erasure that is only waiting out its cooling period was answered by the mail that closed the account. */
const isOverdue = (now: Date): SQL =>
  sql`(${and(
    isOpen,
    lt(privacyRequests.dueAt, now),
    or(ne(privacyRequests.status, "scheduled"), lte(privacyRequests.purgeAt, now)),
  )})`;

const needsAttention = (now: Date): SQL =>
  sql`(${or(isOverdue(now), and(isOpen, isNotNull(privacyRequests.lastError)))})`;

/** For the overview: requests that are failing, or past their month. */
export async function findRequestsInTrouble({ db, clock }: Services): Promise<Finding> {
  const [found] = await db
    .select({ count: count(), dueAt: min(privacyRequests.dueAt) })
    .from(privacyRequests)
    .where(needsAttention(clock.now()));
  return found ?? { count: 0 };
}

const requestRow = z.object({
  id: z.string(),
  kind: z.enum(privacyRequestKinds),
  status: z.enum(privacyRequestStatuses),
  /** Null once the account is erased. */
  customer: z.object({ id: z.string(), email: z.string(), displayName: z.string() }).nullable(),
  channel: z.enum(privacyRequestChannels),
  filedByName: z.string().nullable(),
  receivedAt: isoTime,
  dueAt: isoTime,
  overdue: z.boolean(),
  purgeAt: isoTime.nullable(),
  finishedAt: isoTime.nullable(),
  percentDone: z.number(),
  lastError: z.string().nullable(),
  /** For a finished erasure: the tables that it did not cover, as nothing declared or ignored them. Else null. */
  unmapped: z.array(z.string()).nullable(),
});

const filters = {
  kind: z.enum(privacyRequestKinds).optional(),
  state: z.enum(["open", "attention", "finished"]).optional(),
  userId: z.guid().optional(),
};

export const listRequests = operatorProcedure("privacy:manage")
  .input(pageInput.extend(filters).prefault({}))
  .output(pageOf(requestRow))
  .query(async ({ ctx: { db, clock }, input }) => {
    const now = clock.now();
    const inState = { open: isOpen, attention: needsAttention(now), finished: not(isOpen) };
    const matching = and(
      input.kind && eq(privacyRequests.kind, input.kind),
      input.state && inState[input.state],
      input.userId ? eq(privacyRequests.userId, input.userId) : undefined,
    );
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({
            request: privacyRequests,
            customer: { id: users.id, email: users.email, displayName: users.displayName },
            filedByName: operators.displayName,
            overdue: isOverdue(now).mapWith(Boolean),
          })
          .from(privacyRequests)
          .leftJoin(users, eq(users.id, privacyRequests.userId))
          .leftJoin(operators, eq(operators.id, privacyRequests.filedBy))
          .where(and(where, matching))
          .orderBy(...orderBy)
          .limit(limit),
      {
        by: [privacyRequests.createdAt, privacyRequests.id],
        positionOf: ({ request }) => [request.createdAt, request.id],
      },
    );
    return { ...page, items: page.items.map(({ request, ...rest }) => ({ ...request, ...rest })) };
  });

/** What would stop a purge today, so that it can be put right before one is due. */
export const listTableProblems = operatorProcedure("privacy:manage")
  .input(noInput)
  .output(z.array(z.object({ table: z.string(), message: z.string() })))
  .query(async ({ ctx }) => (await readRegistry(ctx.db, ctx.config)).problems);
