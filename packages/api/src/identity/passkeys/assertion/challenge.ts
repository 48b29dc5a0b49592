import { randomBytes } from "node:crypto";
import { secondMs } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import type { Realm } from "../../../base/realms";
import type { AssertionResponse, RequestOptions } from "../../../base/schemas/webauthn";
import type { Services } from "../../../base/services";
import { claimedChallenge } from "../webauthn/checks";

// A challenge is its expiry, a nonce and their signature, so handing one out costs no database write.
const expiryBytes = 6;
const bodyBytes = expiryBytes + 16;

export interface Challenge {
  text: string;
  /** Leads with the expiry, so that spent ones are added at the end of their index. */
  nonce: Buffer;
  expiresAt: Date;
}

/** A step-up's challenge is bound to its session, and a sign-in's to none. */
const scope = (realm: Realm, sessionId: string | undefined): string =>
  sessionId ? `challenge ${realm.name} step-up ${sessionId}` : `challenge ${realm.name} sign-in`;

export function assertionOptions(
  { keyring, clock, config, site }: Services,
  realm: Realm,
  stepUp?: { sessionId: string; passkeyIds: string[] },
): RequestOptions {
  const lifetimeMs = Math.round(config.lifetimes.challengeSeconds * secondMs);
  const body = randomBytes(bodyBytes);
  body.writeUIntBE(clock.now().getTime() + lifetimeMs, 0, expiryBytes);
  const signature = keyring.sign(scope(realm, stepUp?.sessionId), body.toString("hex"));
  return {
    challenge: Buffer.concat([body, signature]).toString("base64url"),
    rpId: site[realm.name].rpId,
    timeout: lifetimeMs,
    userVerification: "required",
    allowCredentials: (stepUp?.passkeyIds ?? []).map((id) => ({ id, type: "public-key" })),
  };
}

export function readChallenge(
  { keyring, clock }: Services,
  realm: Realm,
  response: AssertionResponse,
  sessionId?: string,
): Challenge {
  const text = claimedChallenge(response) ?? "";
  const bytes = Buffer.from(text, "base64url");
  const nonce = bytes.subarray(0, bodyBytes);
  if (!keyring.verify(scope(realm, sessionId), nonce.toString("hex"), bytes.subarray(bodyBytes))) {
    throw new KeyfoldError("invalid_challenge", { note: "not issued for this ceremony" });
  }
  const expiresAt = new Date(nonce.readUIntBE(0, expiryBytes));
  if (expiresAt <= clock.now()) throw new KeyfoldError("invalid_challenge", { note: "expired" });
  return { text, nonce, expiresAt };
}
