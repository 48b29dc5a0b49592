import { createHmac, hash, timingSafeEqual } from "node:crypto";
import { seal, unseal } from "./sealed-box";

/** Every use names its purpose, so that a value made for one never passes for another. */
export interface Keyring {
  sign(purpose: string, value: string): Buffer;
  /** The signature under each secret in use, the current one first. */
  signatures(purpose: string, value: string): Buffer[];
  verify(purpose: string, value: string, signature: Buffer): boolean;
  /** A keyed hash that stays the same when the secret is rotated. It stands in for an address or an id. */
  pseudonym(purpose: string, value: string): string;
  /** Encrypts what must be stored and read back, such as a signing key. It still opens after a rotation. */
  seal(purpose: string, plain: Buffer): Buffer;
  unseal(purpose: string, box: Buffer): Buffer;
}

export function sha256(value: string): Buffer {
  return hash("sha256", value, "buffer");
}

export function hmac(key: string | Buffer, purpose: string, value: string): Buffer {
  return createHmac("sha256", key).update(`${purpose}\0${value}`).digest();
}

export function createKeyring(secrets: readonly [string, ...string[]], lastingKey: Buffer): Keyring {
  const signatures = (purpose: string, value: string): Buffer[] =>
    secrets.map((secret) => hmac(secret, purpose, value));
  return {
    sign: (purpose, value) => hmac(secrets[0], purpose, value),
    signatures,
    verify: (purpose, value, signature) =>
      signatures(purpose, value).some(
        (own) => own.length === signature.length && timingSafeEqual(own, signature),
      ),
    pseudonym: (purpose, value) => hmac(lastingKey, purpose, value).subarray(0, 16).toString("hex"),
    seal: (purpose, plain) => seal(hmac(lastingKey, "seal", purpose), plain),
    unseal: (purpose, box) => unseal(hmac(lastingKey, "seal", purpose), box),
  };
}
