import {
  base64URLStringToBuffer,
  bufferToBase64URLString,
  type PublicKeyCredentialCreationOptionsJSON,
  type RegistrationResponseJSON,
  WebAuthnAbortService,
} from "@simplewebauthn/browser";
import type { ErrorData } from "../errors/keyfold-error";
import { type Ceremony, requireSupport } from "./ceremonies";
import { classify } from "./prompt-error";
import { keepUnsent, takeUnsent } from "./unsent-passkey";

type Transports = RegistrationResponseJSON["response"]["transports"];

/** Some password managers' stand-ins throw here. By then the passkey exists, and it works without the list. */
function transportsOf(response: AuthenticatorAttestationResponse): Transports {
  try {
    return response.getTransports() as Transports;
  } catch {
    return undefined;
  }
}

/** In place of the library's `startRegistration`, which loses the passkey when `getTransports()` throws. */
async function prompt(options: PublicKeyCredentialCreationOptionsJSON): Promise<RegistrationResponseJSON> {
  const publicKey = {
    ...options,
    challenge: base64URLStringToBuffer(options.challenge),
    user: { ...options.user, id: base64URLStringToBuffer(options.user.id) },
    excludeCredentials: options.excludeCredentials?.map(({ id }) => ({
      id: base64URLStringToBuffer(id),
      type: "public-key",
    })),
  } as PublicKeyCredentialCreationOptions;
  const signal = WebAuthnAbortService.createNewAbortSignal();
  const credential = (await navigator.credentials.create({ publicKey, signal })) as PublicKeyCredential;
  const response = credential.response as AuthenticatorAttestationResponse;
  return {
    id: credential.id,
    rawId: bufferToBase64URLString(credential.rawId),
    type: "public-key",
    response: {
      attestationObject: bufferToBase64URLString(response.attestationObject),
      clientDataJSON: bufferToBase64URLString(response.clientDataJSON),
      transports: transportsOf(response),
    },
    clientExtensionResults: credential.getClientExtensionResults(),
  };
}

const reasonOf = (error: unknown): ErrorData["reason"] =>
  (error as { data?: Partial<ErrorData> }).data?.reason ?? "offline";

/**
 * In a file of its own, so that the sign-in page does not load it. If a passkey was made but Keyfold's answer never
 * came, the next call for the same `subject` sends that passkey again, and makes no twin.
 */
export async function createPasskey<Result>(
  { begin, finish }: Ceremony<PublicKeyCredentialCreationOptionsJSON, RegistrationResponseJSON, Result>,
  subject: string = location.pathname + location.hash,
): Promise<Result> {
  requireSupport();
  const submit = (response: RegistrationResponseJSON): Promise<Result> =>
    finish({ response }).catch((error: unknown) => {
      if (["offline", "unavailable", "internal_error"].includes(reasonOf(error)))
        keepUnsent(subject, response);
      throw error;
    });

  const unsent = takeUnsent(subject);
  try {
    if (unsent) return await submit(unsent);
  } catch (error) {
    if (reasonOf(error) !== "invalid_challenge") throw error;
  }
  const { options } = await begin();
  return submit(await prompt(options).catch(classify));
}
