import { type WebhookEndpoint, webhookEndpoints } from "@keyfold/db";
import { eq } from "drizzle-orm";
import type { Target } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";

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
