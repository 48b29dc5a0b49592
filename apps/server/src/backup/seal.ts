import { createHmac, timingSafeEqual } from "node:crypto";
import { secretFingerprint } from "@keyfold/api";
import { z } from "zod";

/** Ends a backup. The digest shows damage; the signatures show an edit by someone who also remade the digest. */
export const sealSchema = z.object({
  sha256: z.string(),
  /** By the fingerprint of the secret that made each. */
  signatures: z.record(z.string(), z.string().regex(/^[0-9a-f]{64}$/)),
});

export type Seal = z.infer<typeof sealSchema>;

const sign = (secret: string, sha256: string): Buffer =>
  createHmac("sha256", secret).update(`backup\0${sha256}`).digest();

export function createSeal(sha256: string, secrets: string[]): Seal {
  const signatures = secrets.map((secret) => [
    secretFingerprint(secret),
    sign(secret, sha256).toString("hex"),
  ]);
  return { sha256, signatures: Object.fromEntries(signatures) as Seal["signatures"] };
}

export function checkSeal(seal: Seal, secrets: string[]): "genuine" | "forged" | "other-secret" {
  for (const secret of secrets) {
    const signature = seal.signatures[secretFingerprint(secret)];
    if (signature === undefined) continue;
    return timingSafeEqual(Buffer.from(signature, "hex"), sign(secret, seal.sha256)) ? "genuine" : "forged";
  }
  return "other-secret";
}
