import {
  type PublicKeyCredentialCreationOptionsJSON,
  type RegistrationResponseJSON,
  startRegistration,
} from "@simplewebauthn/browser";
import { type Ceremony, requireSupport } from "./ceremonies";
import { classify } from "./prompt-error";

// In a file of its own, so that the sign-in page does not load it.
export async function createPasskey<Result>({
  begin,
  finish,
}: Ceremony<PublicKeyCredentialCreationOptionsJSON, RegistrationResponseJSON, Result>): Promise<Result> {
  requireSupport();
  const { options } = await begin();
  return finish({ response: await startRegistration({ optionsJSON: options }).catch(classify) });
}
