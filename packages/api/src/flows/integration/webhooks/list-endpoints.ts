import { webhookDeliveries as deliveries, webhookEndpoints as endpoints } from "@keyfold/db";
import { and, eq, getTableColumns, or, sql } from "drizzle-orm";
import { z } from "zod";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { eventTypes } from "../../../records/webhooks/events";

/** One or two misses are everyday. These have been turned down for over a minute, or for good. */
export const troubledDeliveries = or(
  eq(deliveries.status, "failed"),
  and(eq(deliveries.status, "pending"), sql`${deliveries.attempts} >= 5`),
);

const endpointRow = z.object({
  id: z.string(),
  url: z.string(),
  events: z.array(z.string().pipe(z.enum(eventTypes))).nullable(),
  paused: z.boolean(),
  createdAt: isoTime,
  pending: z.number(),
  failed: z.number(),
});

export const listEndpoints = operatorProcedure("webhooks:manage")
  .input(pageInput.prefault({}))
  .output(pageOf(endpointRow))
  .query(({ ctx: { db }, input }) => {
    const count = (status: "pending" | "failed") =>
      db.$count(deliveries, and(eq(deliveries.endpointId, endpoints.id), eq(deliveries.status, status)));
    return readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({ ...getTableColumns(endpoints), pending: count("pending"), failed: count("failed") })
          .from(endpoints)
          .where(where)
          .orderBy(...orderBy)
          .limit(limit),
      { by: [endpoints.createdAt, endpoints.id], positionOf: ({ createdAt, id }) => [createdAt, id] },
    );
  });
