import { randomUUID } from "node:crypto";
import { webhookDeliveries, webhookEndpoints } from "@keyfold/db";
import { eq, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { after, dayMs } from "../../base/durations";
import { queueJob } from "../../base/jobs";
import type { WebhookEvent } from "./events";

export const deliverWebhooksJob = "deliver-webhooks";

export const giveUpTime = ({ now, config }: Change): Date => after(now, config.webhooks.retryDays * dayMs);

export const startDelivering = ({ tx, now }: Change): Promise<void> =>
  queueJob(tx, deliverWebhooksJob, {}, now);

/** Queues events in the change's transaction: for every subscribed endpoint, or for just the one named. */
export async function queueEvents(
  change: Change,
  queued: WebhookEvent[],
  endpointId?: string,
): Promise<void> {
  if (queued.length === 0) return;
  const { id, events } = webhookEndpoints;
  const timestamp = change.now.toISOString();
  const rows = queued.map(({ type, data }) => {
    const critical = type.startsWith("breach.");
    const body = JSON.stringify({ type, timestamp, critical, data });
    return { id: randomUUID(), type, topic: critical ? "breach.*" : type, body };
  });
  const receivers = endpointId ? eq(id, endpointId) : sql`${events} is null or queued.topic = any(${events})`;

  // The lock makes an endpoint that is being deleted drop out, where its foreign key would fail the whole change.
  const { count } = await change.tx.execute(sql`
    insert into ${webhookDeliveries} (endpoint_id, event_id, type, body, created_at, next_attempt_at, give_up_at)
    select ${id}, queued.id, queued.type, queued.body, ${timestamp}, ${timestamp}, ${giveUpTime(change).toISOString()}
    from ${webhookEndpoints},
      json_to_recordset(${JSON.stringify(rows)}::json) as queued(id uuid, type text, topic text, body text)
    where ${receivers} for key share`);
  if (count > 0) await startDelivering(change);
}

export function queueEvent(change: Change, event: WebhookEvent, endpointId?: string): Promise<void> {
  return queueEvents(change, [event], endpointId);
}
