import { auditLog } from "@keyfold/db";
import { and, sql } from "drizzle-orm";
import { z } from "zod";
import { pageInput, pageOf, readPage } from "../../core/paging";
import { isoTime } from "../../core/schemas/outputs";
import { customerProcedure } from "../../core/trpc/customer-procedures";
import { concernsAccounts, doers, doneBy, safeDetails } from "./own-history";

/** The staff's own bookkeeping, which says nothing that another row does not. An export still holds it. */
const isBookkeeping = sql`split_part(${auditLog.action}, '.', 1) in ('alert', 'audit', 'console', 'privacy')`;

const event = z.object({
  id: z.string(),
  at: isoTime,
  action: z.string(),
  by: z.enum(doers),
  details: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
});

export const listActivity = customerProcedure
  .input(pageInput.prefault({}))
  .output(pageOf(event))
  .query(async ({ ctx: { db, session }, input }) => {
    const userIds = [session.owner.id];
    const { id, at, action } = auditLog;
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({ id, at, action, by: doneBy(userIds), details: safeDetails })
          .from(auditLog)
          .where(and(where, concernsAccounts(userIds), sql`not ${isBookkeeping}`))
          .orderBy(...orderBy)
          .limit(limit),
      { by: [at, id], positionOf: (row) => [row.at, row.id] },
    );
    return { ...page, items: page.items.map((row) => ({ ...row, id: String(row.id) })) };
  });
