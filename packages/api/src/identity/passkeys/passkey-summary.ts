import type { Passkey } from "@keyfold/db";
import { z } from "zod";
import { isoTime } from "../../base/schemas/outputs";
import { providerName } from "./provider-name";

/** A passkey as its owner sees it. */
export const passkeySummary = z.object({
  id: z.string(),
  label: z.string(),
  provider: z.string().nullable(),
  /** For the Signal API, which addresses a passkey by its handle. Null until an imported one is first used. */
  userHandle: z.string().nullable(),
  transports: z.array(z.string()).nullable(),
  backupEligible: z.boolean(),
  backedUp: z.boolean(),
  createdAt: isoTime,
  lastUsedAt: isoTime.nullable(),
});

export function summarizePasskey(passkey: Passkey): z.input<typeof passkeySummary> {
  return { ...passkey, provider: providerName(passkey.aaguid) };
}
