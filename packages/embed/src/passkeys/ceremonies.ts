import {
  type AuthenticationResponseJSON,
  browserSupportsWebAuthn,
  type PublicKeyCredentialRequestOptionsJSON,
  sendSignal,
  startAuthentication,
} from "@simplewebauthn/browser";
import type { ErrorData } from "../errors/keyfold-error";
import { classify, promptError } from "./prompt-error";

/** The two calls on either side of the browser's prompt. */
export interface Ceremony<Options, Response, Result> {
  begin: () => Promise<{ options: Options }>;
  finish: (input: { response: Response }) => Promise<Result>;
}

export type AssertionCeremony<Result = unknown> = Ceremony<
  PublicKeyCredentialRequestOptionsJSON,
  AuthenticationResponseJSON,
  Result
>;

export interface Assertion {
  options: PublicKeyCredentialRequestOptionsJSON;
  response: AuthenticationResponseJSON;
}

export function requireSupport(): void {
  if (!browserSupportsWebAuthn()) throw promptError(isSecureContext ? "unsupported" : "wrong_site");
}

export async function provePasskey<Result>(ceremony: AssertionCeremony<Result>): Promise<Result> {
  requireSupport();
  const { options } = await ceremony.begin();
  const response = await startAuthentication({ optionsJSON: options }).catch(classify);
  return submitAssertion(ceremony, { options, response });
}

export async function submitAssertion<Result>(
  { finish }: AssertionCeremony<Result>,
  { options, response }: Assertion,
): Promise<Result> {
  try {
    return await finish({ response });
  } catch (error) {
    // The signal deletes the passkey for good, and only the server knows that nothing can bring it back.
    const { reason, forget } = (error as { data?: Partial<ErrorData> }).data ?? {};
    if (reason === "unknown_passkey" && forget === true && options.rpId) {
      // Many browsers lack the signal, and there the passkey merely stays.
      const passkey = { rpID: options.rpId, credentialID: response.id };
      sendSignal({ signalName: "unknownCredential", ...passkey }).catch(() => undefined);
    }
    throw error;
  }
}
