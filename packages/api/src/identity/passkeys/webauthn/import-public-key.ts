import { createPublicKey, type KeyObject } from "node:crypto";
import { isoCBOR } from "@simplewebauthn/server/helpers";
import { check } from "./checks";
import { standardKey } from "./standard-key";

/** An 8,192-bit RSA key takes half of this. The bytes are stored as they came, with any padding. */
const maxKeyBytes = 2100;

/** Reads a COSE key (RFC 9053) and throws unless it is one that could verify a signature. */
export function importPublicKey(coseKey: Uint8Array): KeyObject {
  check(coseKey.length <= maxKeyBytes, "malformed");
  const key = isoCBOR.decodeFirst<Map<number, unknown>>(standardKey(coseKey));
  const [keyType, algorithm, curve] = [key.get(1), key.get(3), key.get(-1)];
  const part = (label: number): string => {
    const bytes = key.get(label);
    check(bytes instanceof Uint8Array, "malformed");
    return Buffer.from(bytes).toString("base64url");
  };

  if (algorithm === -8 && keyType === 1 && curve === 6) {
    return createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x: part(-2) } });
  }
  if (algorithm === -7 && keyType === 2 && curve === 1) {
    return createPublicKey({ format: "jwk", key: { kty: "EC", crv: "P-256", x: part(-2), y: part(-3) } });
  }
  check(algorithm === -257 && keyType === 3, "unsupported_algorithm");
  const rsa = createPublicKey({ format: "jwk", key: { kty: "RSA", n: part(-1), e: part(-2) } });
  const { modulusLength: bits = 0, publicExponent = 0n } = rsa.asymmetricKeyDetails ?? {};
  // With an exponent of 1 anyone can sign, and a huge one makes each check as slow as signing.
  check(publicExponent >= 3n && publicExponent < 2n ** 32n, "unsupported_algorithm");
  check(bits >= 2048 && bits <= 8192, "unsupported_algorithm");
  return rsa;
}
