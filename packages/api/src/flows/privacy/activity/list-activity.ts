import { auditLog, oidcClients, sessions } from "@keyfold/db";
import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { absorbedUserIds } from "../../../base/queries/merge-redirects";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { describeDevice } from "../../../base/request/describe-device";
import { sessionSummary } from "../../../identity/sessions/session-summary";
import { customerProcedure } from "../../../identity/guards/customer-procedures";
import { concernsAccounts, doers, doneBy, safeDetails } from "./own-history";

/** The staff's own bookkeeping, which says nothing that another row does not. An export still holds it. */
const isBookkeeping = sql`split_part(${auditLog.action}, '.', 1) in ('alert', 'audit', 'console', 'privacy')`;

const openedSession = sql`case when ${auditLog.action} = 'session.issue' then (${auditLog.context} ->> 'sessionId')::uuid end`;

const event = z.object({
  id: z.string(),
  at: isoTime,
  action: z.string(),
  by: z.enum(doers),
  details: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
  /** For a sign-in, as long as its session is on record. */
  device: sessionSummary.shape.device.nullable(),
  /** The name of the app that the event is about, as long as that is registered. */
  app: z.string().nullable(),
});

export const listActivity = customerProcedure
  .input(pageInput.prefault({}))
  .output(pageOf(event))
  .query(async ({ ctx: { db, session }, input }) => {
    const userIds = [session.owner.id, ...(await absorbedUserIds(db, session.owner.id))];
    const { id, at, action } = auditLog;
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({
            id,
            at,
            action,
            by: doneBy(userIds),
            details: safeDetails,
            userAgent: sessions.userAgent,
            app: oidcClients.name,
          })
          .from(auditLog)
          .leftJoin(sessions, eq(sessions.id, openedSession))
          .leftJoin(oidcClients, eq(oidcClients.id, sql`${auditLog.context} ->> 'clientId'`))
          .where(and(where, concernsAccounts(userIds), sql`not ${isBookkeeping}`))
          .orderBy(...orderBy)
          .limit(limit),
      { by: [at, id], positionOf: (row) => [row.at, row.id] },
    );
    const items = page.items.map(({ userAgent, ...row }) => ({
      ...row,
      id: String(row.id),
      device: userAgent ? describeDevice(userAgent) : null,
    }));
    return { ...page, items };
  });
