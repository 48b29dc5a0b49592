import {
  cose,
  decodeCredentialPublicKey,
  type ParsedAuthenticatorData,
} from "@simplewebauthn/server/helpers";
import { z } from "zod";
import { sha256 } from "../../../base/keys/keyring";
import type { RelyingParty } from "../../../base/services";

/** EdDSA, ES256 and RS256, in order of preference. */
export const algorithms = [-8, -7, -257];

type Problem =
  | "malformed"
  | "wrong_challenge"
  | "cross_origin"
  | "wrong_origin"
  | "wrong_rp_id"
  | "user_not_verified"
  | "unsupported_algorithm"
  | "id_mismatch"
  | "not_discoverable"
  | "user_handle_mismatch"
  | "bad_signature";

export type Verdict<Facts> = ({ accepted: true } & Facts) | { accepted: false; problem: Problem };

export interface Expected extends RelyingParty {
  challenge: string;
}

class Refusal extends Error {
  constructor(readonly problem: Problem) {
    super(problem);
  }
}

export function check(condition: unknown, problem: Problem): asserts condition {
  if (!condition) throw new Refusal(problem);
}

/** Runs checks in order. Whatever else they throw comes from parsing a client's bytes. */
export async function judge<Facts>(checks: () => Promise<Facts>): Promise<Verdict<Facts>> {
  try {
    return { accepted: true, ...(await checks()) };
  } catch (error) {
    return { accepted: false, problem: error instanceof Refusal ? error.problem : "malformed" };
  }
}

const clientDataSchema = z.object({
  type: z.unknown().optional(),
  challenge: z.string(),
  origin: z.string(),
  crossOrigin: z.boolean().nullish(),
  topOrigin: z.string().nullish(),
});

function readClientData(clientDataJSON: string): z.output<typeof clientDataSchema> {
  return clientDataSchema.parse(JSON.parse(Buffer.from(clientDataJSON, "base64url").toString()));
}

/** The challenge that a response claims to answer, by which its ceremony is found. */
export function claimedChallenge({ response }: { response: { clientDataJSON: string } }): string | undefined {
  try {
    return readClientData(response.clientDataJSON).challenge;
  } catch {
    return undefined;
  }
}

export function checkClientData(clientDataJSON: string, expected: Expected): { type: unknown } {
  const { type, challenge, origin, crossOrigin, topOrigin } = readClientData(clientDataJSON);
  check(challenge === expected.challenge, "wrong_challenge");
  check(!crossOrigin && !topOrigin, "cross_origin");
  check(expected.origins.includes(origin), "wrong_origin");
  return { type };
}

export function checkAuthenticatorData(
  { rpIdHash, flags }: ParsedAuthenticatorData,
  expected: Expected,
): void {
  check(sha256(expected.rpId).equals(rpIdHash), "wrong_rp_id");
  check(flags.up && flags.uv, "user_not_verified");
}

export function checkAlgorithm(publicKey: Uint8Array): void {
  const algorithm = decodeCredentialPublicKey(Uint8Array.from(publicKey)).get(cose.COSEKEYS.alg);
  check(algorithm !== undefined && algorithms.includes(algorithm), "unsupported_algorithm");
}
