import { webhookDeliveries, type WebhookDelivery, type WebhookEndpoint, webhookEndpoints } from "@keyfold/db";
import { and, eq, lt } from "drizzle-orm";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit } from "../../../records/audit/audit";
import { type Change, system, transact } from "../../../base/change";
import { after, hourMs, secondMs } from "../../../base/durations";
import { callReceiver } from "../receivers/call-receiver";
import type { Services } from "../../../base/services";
import { endpointTarget, saveEndpoint } from "./endpoint-store";
import { readRetryAfter } from "./retry-after";
import { signedHeaders } from "./signing-secret";

const pauseMs = (attempts: number): number => Math.min(5 * secondMs * 2 ** (attempts - 1), hourMs);

const gone = 410;

/** The receiver wants no more. Its events wait, so nothing is lost if that was a mistake. */
async function pauseEndpoint(change: Change, { id, url }: WebhookEndpoint): Promise<void> {
  // An operator may have given it another URL during the attempt.
  const isUnchanged = and(
    eq(webhookEndpoints.id, id),
    eq(webhookEndpoints.url, url),
    eq(webhookEndpoints.paused, false),
  );
  const { count } = await change.tx.update(webhookEndpoints).set({ paused: true }).where(isUnchanged);
  if (count === 0) return;
  await audit(change, "webhook.updated", endpointTarget(id), { paused: true, lastStatus: gone });
  await raiseAlert(change, "webhook_gone", endpointTarget(id), { origin: new URL(url).origin });
}

/** The receiver asks for a rest from all of its events, not from this one alone. */
async function holdBack({ tx }: Change, endpointId: string, until: Date): Promise<void> {
  const { status, nextAttemptAt } = webhookDeliveries;
  await tx
    .update(webhookDeliveries)
    .set({ nextAttemptAt: until })
    .where(
      and(eq(webhookDeliveries.endpointId, endpointId), eq(status, "pending"), lt(nextAttemptAt, until)),
    );
}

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
  const { accepted, status: lastStatus, error: lastError, retryAfter } = await callReceiver(services, post);

  const attempts = delivery.attempts + 1;
  const facts = { deliveryId: delivery.id, type: delivery.type, attempts, lastStatus, lastError };
  if (!accepted) log.warn({ endpointId: endpoint.id, ...facts }, "webhook not delivered");

  await transact(services, system, async (change) => {
    const { tx, now } = change;
    if (lastStatus === gone) await pauseEndpoint(change, endpoint);
    const restUntil = accepted ? undefined : readRetryAfter(retryAfter, now);
    // No worker takes an endpoint that is leased, so this holds back new events too.
    if (restUntil) await saveEndpoint(change, endpoint.id, { leasedUntil: restUntil });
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
    if (restUntil) await holdBack(change, endpoint.id, restUntil);
  });
}
