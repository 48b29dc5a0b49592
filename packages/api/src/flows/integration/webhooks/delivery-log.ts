import {
  deliveryStatuses,
  webhookDeliveries as deliveries,
  webhookEndpoints as endpoints,
} from "@keyfold/db";
import { and, eq, getTableColumns, ne, type SQL } from "drizzle-orm";
import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { audited, isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { giveUpTime, startDelivering } from "../../../records/webhooks/queue-event";
import { endpointTarget, endRest, lockEndpoint } from "./endpoint-store";

const manage = operatorProcedure("webhooks:manage");

const deliveryRow = z.object({
  id: z.number(),
  endpointId: z.string(),
  url: z.string(),
  eventId: z.string(),
  type: z.string(),
  body: z.string(),
  status: z.enum(deliveryStatuses),
  attempts: z.number(),
  lastStatus: z.number().nullable(),
  lastError: z.string().nullable(),
  lastAttemptAt: isoTime.nullable(),
  nextAttemptAt: isoTime.nullable(),
  createdAt: isoTime,
});

export const listDeliveries = manage
  .input(
    pageInput
      .extend({ endpointId: z.guid().optional(), status: z.enum(deliveryStatuses).optional() })
      .prefault({}),
  )
  .output(pageOf(deliveryRow))
  .query(async ({ ctx, input }) => {
    const filters = and(
      input.endpointId ? eq(deliveries.endpointId, input.endpointId) : undefined,
      input.status && eq(deliveries.status, input.status),
    );
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        ctx.db
          .select({ ...getTableColumns(deliveries), url: endpoints.url, paused: endpoints.paused })
          .from(deliveries)
          .innerJoin(endpoints, eq(endpoints.id, deliveries.endpointId))
          .where(and(filters, where))
          .orderBy(...orderBy)
          .limit(limit),
      { by: [deliveries.createdAt, deliveries.id], positionOf: ({ createdAt, id }) => [createdAt, id] },
    );
    const items = page.items.map((row) => ({
      ...row,
      nextAttemptAt: row.status === "pending" && !row.paused ? row.nextAttemptAt : null,
    }));
    return { ...page, items };
  });

/** Sends now, and retries for the whole period again. Returns how many deliveries matched. */
async function queueAgain(change: Change, matching: SQL | undefined): Promise<number> {
  const { count } = await change.tx
    .update(deliveries)
    .set({ status: "pending", attempts: 0, nextAttemptAt: change.now, giveUpAt: giveUpTime(change) })
    .where(matching);
  await startDelivering(change);
  return count;
}

export const replayDelivery = manage
  .input(z.object({ deliveryId: z.int().positive() }))
  .output(audited)
  .mutation(({ ctx, input: { deliveryId } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const matching = eq(deliveries.id, deliveryId);
      const [delivery] = await change.tx.select().from(deliveries).where(matching);
      if (!delivery) throw new KeyfoldError("not_found");
      await endRest(change, delivery.endpointId);
      const facts = { deliveryId, replayed: await queueAgain(change, matching) };
      return { auditId: await audit(change, "webhook.replayed", endpointTarget(delivery.endpointId), facts) };
    }),
  );

/** For a receiver that is back: everything that it has not yet accepted, in the order it was queued. */
export const replayUndelivered = manage
  .input(z.object({ id: z.guid() }))
  .output(z.object({ replayed: z.number(), auditId: z.number() }))
  .mutation(({ ctx, input }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { id } = await lockEndpoint(change, input.id);
      await endRest(change, id);
      const replayed = await queueAgain(
        change,
        and(eq(deliveries.endpointId, id), ne(deliveries.status, "delivered")),
      );
      return { replayed, auditId: await audit(change, "webhook.replayed", endpointTarget(id), { replayed }) };
    }),
  );
