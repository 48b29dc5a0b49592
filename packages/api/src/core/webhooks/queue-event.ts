import { randomUUID } from "node:crypto";
import { webhookDeliveries, webhookEndpoints } from "@keyfold/db";
import { eq, sql } from "drizzle-orm";
import type { Change } from "../change";
import { after, dayMs } from "../durations";
import { queueJob } from "../jobs";
import type { WebhookEvent } from "./events";

export const deliverWebhooksJob = "deliver-webhooks";

export const giveUpTime = ({ now, config }: Change): Date => after(now, config.webhooks.retryDays * dayMs);

export const startDelivering = ({ tx, now }: Change): Promise<void> =>
  queueJob(tx, deliverWebhooksJob, {}, now);

/** Queues the event in the change's transaction: for every subscribed endpoint, or for just the one named. */
export async function queueEvent(
  change: Change,
  { type, data }: WebhookEvent,
  endpointId?: string,
): Promise<void> {
  const { id, events } = webhookEndpoints;
  const critical = type.startsWith("breach.");
  const timestamp = change.now.toISOString();
  const receivers = endpointId
    ? eq(id, endpointId)
    : sql`${events} is null or ${critical ? "breach.*" : type} = any(${events})`;

  // The lock makes an endpoint that is being deleted drop out, where its foreign key would fail the whole change.
  const { count } = await change.tx.execute(sql`
    insert into ${webhookDeliveries} (endpoint_id, event_id, type, body, created_at, next_attempt_at, give_up_at)
    select ${id}, ${randomUUID()}, ${type}, ${JSON.stringify({ type, timestamp, critical, data })},
      ${timestamp}, ${timestamp}, ${giveUpTime(change).toISOString()}
    from ${webhookEndpoints} where ${receivers} for key share`);
  if (count > 0) await startDelivering(change);
}
