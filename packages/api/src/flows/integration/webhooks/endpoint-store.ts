import { type WebhookEndpoint, webhookEndpoints } from "@keyfold/db";
import { and, eq, gt } from "drizzle-orm";
import type { Target } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { after, minuteMs } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";

/** How long one worker has an endpoint to itself. A longer lease is a rest that the receiver asked for. */
export const leaseMs = minuteMs;

export const endpointTarget = (id: string): Target => ({ type: "webhook", id });

/** The lock lets events be queued for it meanwhile. */
export async function lockEndpoint({ tx }: Change, id: string): Promise<WebhookEndpoint> {
  const [endpoint] = await tx
    .select()
    .from(webhookEndpoints)
    .where(eq(webhookEndpoints.id, id))
    .for("no key update");
  if (!endpoint) throw new KeyfoldError("not_found");
  return endpoint;
}

export async function saveEndpoint(
  { tx }: Change,
  id: string,
  values: Partial<WebhookEndpoint>,
): Promise<void> {
  await tx.update(webhookEndpoints).set(values).where(eq(webhookEndpoints.id, id));
}

/** An operator who changes, tests or replays to an endpoint need not wait for its `Retry-After`. */
export async function endRest({ tx, now }: Change, id: string): Promise<void> {
  const isResting = gt(webhookEndpoints.leasedUntil, after(now, leaseMs));
  await tx
    .update(webhookEndpoints)
    .set({ leasedUntil: null })
    .where(and(eq(webhookEndpoints.id, id), isResting));
}
