import {
  type AuthenticationResponseJSON,
  browserSupportsWebAuthn,
  type PublicKeyCredentialRequestOptionsJSON,
  startAuthentication,
} from "@simplewebauthn/browser";
import { readFailure } from "../calls/failure";
import { PasskeyError } from "../calls/passkey-error";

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
  if (!browserSupportsWebAuthn()) throw new PasskeyError(isSecureContext ? "unsupported" : "wrong_site");
}

export function classify(cause: unknown): never {
  throw PasskeyError.from(cause);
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
    const { reason, forget } = readFailure(error);
    if (reason === "unknown_passkey" && forget === true && options.rpId) {
      // Fetched only now, to keep it out of the sign-in page. If that fails, the passkey merely stays.
      const signals = await import("./signals").catch(() => undefined);
      signals?.signalUnknownPasskey(options.rpId, response.id);
    }
    throw error;
  }
}
