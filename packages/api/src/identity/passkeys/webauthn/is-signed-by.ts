import { verify } from "node:crypto";
import { verifySignature } from "@simplewebauthn/server/helpers";
import { importPublicKey } from "./import-public-key";

type Bytes = Uint8Array<ArrayBuffer>;

function passesInNode(coseKey: Bytes, data: Bytes, signature: Bytes): boolean {
  try {
    const key = importPublicKey(coseKey);
    return verify(key.asymmetricKeyType === "ed25519" ? null : "sha256", data, key, signature);
  } catch {
    return false;
  }
}

/**
 * Node's own check costs a fraction of the library's, which goes through WebCrypto and an ASN.1 parser. The library
 * decides what Node does not pass, since it also takes the loosely encoded signatures of some authenticators.
 */
export async function isSignedBy(coseKey: Bytes, data: Bytes, signature: Bytes): Promise<boolean> {
  return (
    passesInNode(coseKey, data, signature) ||
    verifySignature({ credentialPublicKey: coseKey, data, signature })
  );
}
