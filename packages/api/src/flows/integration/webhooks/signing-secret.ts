import { randomBytes } from "node:crypto";
import type { WebhookDelivery, WebhookEndpoint } from "@keyfold/db";
import { Webhook } from "standardwebhooks";
import type { Keyring } from "../../../base/keys/keyring";

/** Naming the endpoint keeps a secret that was copied to another row from opening there. */
const purposeOf = (endpointId: string): string => `webhook-secret ${endpointId}`;

export function mintSecret(keyring: Keyring, endpointId: string): { secret: string; sealedSecret: Buffer } {
  const key = randomBytes(32);
  return {
    secret: `whsec_${key.toString("base64")}`,
    sealedSecret: keyring.seal(purposeOf(endpointId), key),
  };
}

/** The Standard Webhooks headers. Each attempt is signed afresh, since receivers refuse an old timestamp. */
export function signedHeaders(
  keyring: Keyring,
  { id, sealedSecret, sealedOldSecret, oldSecretUntil }: WebhookEndpoint,
  { eventId, body }: WebhookDelivery,
  now: Date,
): Record<string, string> {
  const inUse =
    sealedOldSecret && oldSecretUntil && oldSecretUntil > now
      ? [sealedSecret, sealedOldSecret]
      : [sealedSecret];
  const signatures = inUse.map((sealed) =>
    new Webhook(keyring.unseal(purposeOf(id), sealed), { format: "raw" }).sign(eventId, now, body),
  );
  return {
    "webhook-id": eventId,
    "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
    "webhook-signature": signatures.join(" "),
  };
}
