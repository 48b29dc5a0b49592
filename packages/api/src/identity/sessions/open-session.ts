import { randomUUID } from "node:crypto";
import { sha256 } from "../../base/keys/keyring";
import { checkAssertion } from "../passkeys/assertion/check-assertion";
import { refuseOvertaken, spendingOf } from "../passkeys/assertion/spend-proof";
import { byteaText } from "../../base/queries/prepared";
import type { Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import type { AssertionResponse } from "../../base/schemas/webauthn";
import { endPresentedSession } from "./close-session";
import { presentedCookie } from "./find-session";
import { mintSessionToken, sessionExpiry, setSessionCookie } from "./session-token";
import { writeSignIn } from "./write-sign-in";

/**
 * A sign-in, in two round trips: one reads the passkey, and one spends the proof, opens the session and audits it.
 * Only a browser that is still signed in takes more, to end the session whose cookie it is about to lose.
 */
export async function openSession(
  ctx: Context,
  realm: Realm,
  response: AssertionResponse,
): Promise<{ ownerId: string; role: string }> {
  const claim = { realm, response };
  const proof = await checkAssertion(ctx, claim);
  const now = ctx.clock.now();
  const { token, tokenHash } = mintSessionToken();
  const earlier = presentedCookie(ctx, realm);

  // On Node 20, a spread that is followed by more fields takes a slow path.
  const signIn = Object.assign(spendingOf(proof, ctx.keyring, now), {
    session: randomUUID(),
    session_hash: byteaText(tokenHash),
    session_expiry: sessionExpiry(ctx.config, realm, now, now).toISOString(),
    earlier_hash: earlier ? byteaText(sha256(earlier.token)) : null,
    agent: ctx.client.userAgent,
    network: ctx.client.ipPrefix,
  });
  const opened = await writeSignIn(ctx.db, realm)(signIn);
  if (!opened) return refuseOvertaken(ctx, claim);

  // Should this fail, the new cookie is never sent, so no browser leaves a live session behind.
  if (opened.wasSignedIn) await endPresentedSession(ctx, realm, earlier, "session.replaced");
  setSessionCookie(ctx, realm, token);
  return { ownerId: proof.signer.ownerId, role: proof.signer.role };
}
