import { z } from "zod";

const base64url = z.string().regex(/^[\w-]+$/, "must be unpadded base64url");

export const credentialId = base64url.max(1364, "must be at most 1,023 bytes");

const credential = { id: credentialId, rawId: credentialId, type: z.literal("public-key") };

export const attestationResponse = z.object({
  ...credential,
  response: z.object({
    clientDataJSON: base64url,
    attestationObject: base64url,
    transports: z
      .array(z.string().regex(/^[ -~]{1,64}$/, "must be the name of a transport"))
      .max(16)
      .nullish(),
  }),
  clientExtensionResults: z
    .object({ credProps: z.object({ rk: z.boolean().optional() }).optional() })
    .optional(),
});

export const assertionResponse = z.object({
  ...credential,
  response: z.object({
    clientDataJSON: base64url,
    authenticatorData: base64url,
    signature: base64url,
    userHandle: z.string().max(200).nullish(),
  }),
});

const descriptors = z.array(z.object({ id: z.string(), type: z.literal("public-key") }));

export const creationOptions = z.object({
  challenge: z.string(),
  rp: z.object({ id: z.string(), name: z.string() }),
  user: z.object({ id: z.string(), name: z.string(), displayName: z.string() }),
  pubKeyCredParams: z.array(z.object({ type: z.literal("public-key"), alg: z.number() })),
  timeout: z.number(),
  attestation: z.literal("none"),
  excludeCredentials: descriptors,
  authenticatorSelection: z.object({
    residentKey: z.literal("required"),
    requireResidentKey: z.literal(true),
    userVerification: z.literal("required"),
  }),
  extensions: z.object({ credProps: z.literal(true) }),
});

export const requestOptions = z.object({
  challenge: z.string(),
  rpId: z.string(),
  timeout: z.number(),
  userVerification: z.literal("required"),
  allowCredentials: descriptors,
});

export type AttestationResponse = z.output<typeof attestationResponse>;
export type AssertionResponse = z.output<typeof assertionResponse>;
export type CreationOptions = z.output<typeof creationOptions>;
export type RequestOptions = z.output<typeof requestOptions>;
