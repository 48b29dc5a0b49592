import { users, webhookDeliveries as deliveries, webhookEndpoints as endpoints } from "@keyfold/db";
import { and, eq, exists, inArray, isNull, lte, min, or, type SQL, sql } from "drizzle-orm";
import { after, dayMs, secondMs } from "../../../base/durations";
import { type Job, queueOnce } from "../../../base/jobs";
import { deleteInBatches } from "../../../base/delete-in-batches";
import type { Services } from "../../../base/services";
import { deliverWebhooksJob } from "../../../records/webhooks/queue-event";
import { attemptDelivery } from "./attempt-delivery";
import { leaseMs } from "./endpoint-store";

/** However many receivers hang, a slot stays free for the other jobs of the worker's lane. */
const slotsForWebhooks = 2;
let slotsInUse = 0;

/** An endpoint's turn ends after this long, plus the attempt under way. The lease outlasts both. */
const turnMs = 3 * secondMs;

const isPending = eq(deliveries.status, "pending");
const isDue = (now: Date): SQL | undefined => and(isPending, lte(deliveries.nextAttemptAt, now));

/** One at a time and oldest first, so that a receiver that stays up gets events in the order they were queued. */
async function sendDue(services: Services, endpointId: string): Promise<void> {
  const { db, clock } = services;
  const started = performance.now();
  while (performance.now() - started < turnMs) {
    // The endpoint is read each time, so that a pause, a new address or a new secret holds from the next attempt.
    const [next] = await db
      .select({ endpoint: endpoints, delivery: deliveries })
      .from(deliveries)
      .innerJoin(endpoints, and(eq(endpoints.id, deliveries.endpointId), eq(endpoints.paused, false)))
      .where(and(eq(deliveries.endpointId, endpointId), isDue(clock.now())))
      .orderBy(deliveries.nextAttemptAt, deliveries.id)
      .limit(1);
    if (!next) return;
    await attemptDelivery(services, next.endpoint, next.delivery);
  }
}

async function takeTurn(services: Services, endpointId: string, lease: Date): Promise<void> {
  const { db } = services;
  await sendDue(services, endpointId);
  await db
    .update(endpoints)
    .set({ leasedUntil: null })
    .where(and(eq(endpoints.id, endpointId), eq(endpoints.leasedUntil, lease)));
  // Only after the release: an event whose own job found the endpoint leased is certain to be seen here.
  const [next] = await db
    .select({ at: min(deliveries.nextAttemptAt) })
    .from(deliveries)
    .where(and(eq(deliveries.endpointId, endpointId), isPending));
  if (next?.at) await queueOnce(db, deliverWebhooksJob, endpointId, next.at);
}

/** Endpoints are served side by side, so one that hangs holds up no other. */
async function serveEndpoints(services: Services): Promise<void> {
  const { db, clock } = services;
  const now = clock.now();
  const lease = after(now, leaseMs);
  const waiting = db
    .select({ id: deliveries.id })
    .from(deliveries)
    .where(and(eq(deliveries.endpointId, endpoints.id), isDue(now)));
  const isFree = or(isNull(endpoints.leasedUntil), lte(endpoints.leasedUntil, now));
  // Locked in one order, so that two workers cannot each hold an endpoint that the other waits for.
  const ready = db
    .select({ id: endpoints.id })
    .from(endpoints)
    .where(and(eq(endpoints.paused, false), isFree, exists(waiting)))
    .orderBy(endpoints.id)
    .for("no key update");
  const leased = await db
    .update(endpoints)
    .set({ leasedUntil: lease })
    .where(and(inArray(endpoints.id, ready), isFree))
    .returning({ id: endpoints.id });
  const turns = leased.map(({ id }) => takeTurn(services, id, lease));
  // The slot is held until every turn has ended, and only then is a failure reported.
  await Promise.allSettled(turns);
  await Promise.all(turns);
}

/** Each event queues it. The schedule is for what a killed worker left behind. */
export const deliverWebhooks: Job = {
  name: deliverWebhooksJob,
  schedule: "* * * * *",
  async run(services) {
    if (slotsInUse >= slotsForWebhooks)
      return queueOnce(services.db, deliverWebhooksJob, "busy", after(services.clock.now(), secondMs));
    slotsInUse++;
    try {
      await serveEndpoints(services);
    } finally {
      slotsInUse--;
    }
  },
};

/** The receiver has it, and it names an account that has since been erased. An event that has yet to arrive stays. */
const outlivesItsAccount = sql`${eq(deliveries.status, "delivered")} and exists (
  select from json_each_text(${deliveries.body}::json -> 'data') as fact
  where fact.key in ('userId', 'primaryUserId', 'secondaryUserId') and fact.value is not null
    and not exists (select from ${users} where ${users.id} = substring(fact.value from '^[0-9a-f-]{36}$')::uuid
      and ${users.status} <> 'erased'))`;

export const pruneDeliveries: Job = {
  name: "prune-webhook-deliveries",
  schedule: "23 * * * *",
  run(services) {
    const now = services.clock.now();
    const isOld = lte(deliveries.createdAt, after(now, -services.config.webhooks.logDays * dayMs));
    const isOver = or(sql`not ${isPending}`, lte(deliveries.giveUpAt, now));
    return deleteInBatches(services, deliveries, sql`(${isOld} and ${isOver}) or (${outlivesItsAccount})`);
  },
};
