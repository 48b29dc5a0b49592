import { hash } from "node:crypto";
import { parseAuthenticatorData } from "@simplewebauthn/server/helpers";
import type { AssertionResponse } from "../../../base/schemas/webauthn";
import {
  check,
  checkAlgorithm,
  checkAuthenticatorData,
  checkClientData,
  type Expected,
  judge,
  type Verdict,
} from "./checks";
import { isSignedBy } from "./is-signed-by";
import { standardKey } from "./standard-key";

export interface AssertedState {
  counter: number;
  backupEligible: boolean;
  backedUp: boolean;
}

/** Clients differ in padding and alphabet, so a handle is compared, and stored, as its bytes in unpadded base64url. */
export const standardHandle = (handle: string): string => Buffer.from(handle, "base64").toString("base64url");

/** Where none is stored yet, any 1 to 64 bytes will do. */
const fitsHandle = (presented: string, stored: string | null): boolean =>
  /^[\w+/-]{2,}={0,2}$/.test(presented) &&
  (stored === null
    ? standardHandle(presented).length <= 86
    : standardHandle(presented) === standardHandle(stored));

/** A copy, since the parsers take an array to begin where its buffer does. */
const bytesOf = (base64url: string): Uint8Array<ArrayBuffer> =>
  new Uint8Array(Buffer.from(base64url, "base64url"));

/** WebAuthn §7.2, "Verifying an Authentication Assertion", up to the counter, which the write guards. */
export function verifyAssertion(
  credential: AssertionResponse,
  passkey: { publicKey: Buffer; userHandle: string | null },
  expected: Expected,
): Promise<Verdict<{ state: AssertedState }>> {
  return judge(async () => {
    const { clientDataJSON, authenticatorData, signature, userHandle } = credential.response;
    const { type } = checkClientData(clientDataJSON, expected);
    const authData = bytesOf(authenticatorData);
    const parsed = parseAuthenticatorData(authData);
    checkAuthenticatorData(parsed, expected);
    const publicKey = standardKey(passkey.publicKey);
    checkAlgorithm(publicKey);
    // Step 6 wants a handle in order to find the account. Here a credential id has one owner, so the id decides.
    check(!userHandle || fitsHandle(userHandle, passkey.userHandle), "user_handle_mismatch");
    check(type === "webauthn.get" && credential.id === credential.rawId, "malformed");
    check(parsed.flags.be || !parsed.flags.bs, "malformed");

    const signed = Buffer.concat([authData, hash("sha256", bytesOf(clientDataJSON), "buffer")]);
    check(await isSignedBy(publicKey, signed, bytesOf(signature)), "bad_signature");
    return { state: { counter: parsed.counter, backupEligible: parsed.flags.be, backedUp: parsed.flags.bs } };
  });
}
