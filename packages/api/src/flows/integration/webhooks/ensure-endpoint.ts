import { randomUUID } from "node:crypto";
import { webhookEndpoints } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { audit } from "../../../records/audit/audit";
import { commandLine, transact } from "../../../base/change";
import { checkReceiverUrl } from "../receivers/receiver-url";
import type { Services } from "../../../base/services";
import type { eventTypes } from "../../../records/webhooks/events";
import { endpointTarget } from "./endpoint-store";
import { mintSecret } from "./signing-secret";

/** For a receiver that starts with the server and keeps no secret between runs. Queued events stay queued. */
export function ensureEndpoint(
  services: Services,
  url: string,
  events: (typeof eventTypes)[number][],
): Promise<string> {
  return transact(services, commandLine, async (change) => {
    const { tx, now, keyring, config } = change;
    const { href, origin } = checkReceiverUrl("url", url, config);
    const [known] = await tx.select().from(webhookEndpoints).where(eq(webhookEndpoints.url, href));
    const id = known?.id ?? randomUUID();
    const { secret, sealedSecret } = mintSecret(keyring, id);
    await tx
      .insert(webhookEndpoints)
      .values({ id, url: href, events, sealedSecret, createdAt: now })
      .onConflictDoUpdate({ target: webhookEndpoints.id, set: { sealedSecret } });
    await audit(change, known ? "webhook.secret_rotated" : "webhook.created", endpointTarget(id), {
      origin,
      events,
    });
    return secret;
  });
}
