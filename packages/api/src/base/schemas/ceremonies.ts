import { z } from "zod";
import { isoTime } from "./outputs";
import { passkeyLabel } from "./text";
import { assertionResponse, attestationResponse, creationOptions, requestOptions } from "./webauthn";

// What the two calls of a passkey ceremony give and take, in either realm.

export const withCreationOptions = z.object({ options: creationOptions });
export const withNewPasskey = z.object({ response: attestationResponse, label: passkeyLabel.optional() });

export const withRequestOptions = z.object({ options: requestOptions });
export const withAssertion = z.object({ response: assertionResponse });

export const steppedUpSession = z.object({ verifiedAt: isoTime, expiresAt: isoTime });
export const apiToken = z.object({ token: z.string(), expiresAt: isoTime });
