import { auditLog, type AuditRow, type Executor } from "@keyfold/db";
import { and, eq, gte, lte } from "drizzle-orm";
import { z } from "zod";
import { type Page, type pageInput, readPage } from "../../../base/queries/paging";

// Filters are themselves audited, so one that could hold an address is refused rather than stored.
const identifier = z
  .string()
  .trim()
  .regex(/^[\w.:/-]{1,100}$/, "must be an id or an action, such as those in a row of the log")
  .transform((text) => (z.guid().safeParse(text).success ? text.toLowerCase() : text))
  .pipe(z.string());

/** A bare date stands for the whole of that day in UTC. */
const bound = (timeOfDay: string) =>
  z
    .union([z.iso.datetime({ offset: true }), z.iso.date()], "must be an ISO 8601 date or time")
    .transform((text) => new Date(text.includes("T") ? text : `${text}T${timeOfDay}Z`).toISOString())
    .pipe(z.string().regex(/^(?!0000)\d{4}-/, "must be between the years 1 and 9999"));

export const auditFilters = z.object({
  id: z.int().positive().optional(),
  action: identifier.optional(),
  actorId: identifier.optional(),
  targetId: identifier.optional(),
  from: bound("00:00:00.000").optional(),
  to: bound("23:59:59.999").optional(),
});

export type AuditFilters = z.output<typeof auditFilters>;

export function readAuditPage(
  db: Executor,
  { id, action, actorId, targetId, from, to }: AuditFilters,
  page: z.output<typeof pageInput>,
): Promise<Page<AuditRow>> {
  const matching = and(
    id ? eq(auditLog.id, id) : undefined,
    action ? eq(auditLog.action, action) : undefined,
    actorId ? eq(auditLog.actorId, actorId) : undefined,
    targetId ? eq(auditLog.targetId, targetId) : undefined,
    from ? gte(auditLog.at, new Date(from)) : undefined,
    to ? lte(auditLog.at, new Date(to)) : undefined,
  );
  return readPage(
    page,
    ({ where, orderBy, limit }) =>
      db
        .select()
        .from(auditLog)
        .where(and(matching, where))
        .orderBy(...orderBy)
        .limit(limit),
    { by: [auditLog.at, auditLog.id], positionOf: (row) => [row.at, row.id] },
  );
}
