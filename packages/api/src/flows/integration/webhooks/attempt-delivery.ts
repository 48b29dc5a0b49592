import { webhookDeliveries, type WebhookDelivery, type WebhookEndpoint } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { audit } from "../../../records/audit/audit";
import { system, transact } from "../../../base/change";
import { after, hourMs, secondMs } from "../../../base/durations";
import { callReceiver } from "../receivers/call-receiver";
import type { Services } from "../../../base/services";
import { endpointTarget } from "./endpoint-store";
import { signedHeaders } from "./signing-secret";

const pauseMs = (attempts: number): number => Math.min(5 * secondMs * 2 ** (attempts - 1), hourMs);

/** Sends once and records the outcome. A crash in between sends it again, under the same `webhook-id`. */
export async function attemptDelivery(
  services: Services,
  endpoint: WebhookEndpoint,
  delivery: WebhookDelivery,
): Promise<void> {
  const { clock, keyring, log } = services;
  const headers = {
    "content-type": "application/json",
    "user-agent": "Keyfold-Webhooks",
    ...signedHeaders(keyring, endpoint, delivery, clock.now()),
  };
  const post = { url: new URL(endpoint.url), headers, body: delivery.body };
  const { accepted, status: lastStatus, error: lastError } = await callReceiver(services, post);

  const attempts = delivery.attempts + 1;
  const facts = { deliveryId: delivery.id, type: delivery.type, attempts, lastStatus, lastError };
  if (!accepted) log.warn({ endpointId: endpoint.id, ...facts }, "webhook not delivered");

  await transact(services, system, async (change) => {
    const { tx, now } = change;
    const status = accepted ? "delivered" : now < delivery.giveUpAt ? "pending" : "failed";
    // A replay during the attempt has moved `giveUpAt`, and must not be undone by this outcome.
    const { count } = await tx
      .update(webhookDeliveries)
      .set({
        status,
        attempts,
        lastStatus,
        lastError,
        lastAttemptAt: now,
        nextAttemptAt: after(now, pauseMs(attempts)),
      })
      .where(and(eq(webhookDeliveries.id, delivery.id), eq(webhookDeliveries.giveUpAt, delivery.giveUpAt)));
    if (count > 0 && status === "failed")
      await audit(change, "webhook.failed", endpointTarget(endpoint.id), facts);
  });
}
