import { verifyAuthenticationResponse } from "@simplewebauthn/server";
import { isoBase64URL, parseAuthenticatorData } from "@simplewebauthn/server/helpers";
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

export interface AssertedState {
  counter: number;
  backupEligible: boolean;
  backedUp: boolean;
}

/** Where none is stored yet, any 1 to 64 bytes will do: the passkey's id alone decides whose account opens. */
const fitsHandle = (presented: string, stored: string | null): boolean =>
  stored === null ? /^[\w-]{2,86}$/.test(presented) : presented === stored;

/** WebAuthn §7.2, "Verifying an Authentication Assertion", up to the counter, which the write guards. */
export function verifyAssertion(
  credential: AssertionResponse,
  passkey: { publicKey: Buffer; userHandle: string | null },
  expected: Expected & { accountKnown: boolean },
): Promise<Verdict<{ state: AssertedState }>> {
  return judge(async () => {
    const { clientDataJSON, authenticatorData, signature, userHandle } = credential.response;
    checkClientData(clientDataJSON, expected);
    const parsed = parseAuthenticatorData(isoBase64URL.toBuffer(authenticatorData));
    checkAuthenticatorData(parsed, expected);
    checkAlgorithm(passkey.publicKey);
    // Step 6: the handle may be absent only when the account was known before the ceremony.
    check(
      userHandle ? fitsHandle(userHandle, passkey.userHandle) : expected.accountKnown,
      "user_handle_mismatch",
    );

    const { verified } = await verifyAuthenticationResponse({
      response: {
        ...credential,
        clientExtensionResults: {},
        response: { clientDataJSON, authenticatorData, signature },
      },
      // The library compares counters before it checks the signature, which would let a forgery pass for a clone.
      credential: { id: credential.id, publicKey: Uint8Array.from(passkey.publicKey), counter: 0 },
      expectedChallenge: expected.challenge,
      expectedOrigin: [...expected.origins],
      expectedRPID: expected.rpId,
    });
    check(verified, "bad_signature");
    return { state: { counter: parsed.counter, backupEligible: parsed.flags.be, backedUp: parsed.flags.bs } };
  });
}
