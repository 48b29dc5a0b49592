import { randomUUID } from "node:crypto";
import { eq } from "drizzle-orm";
import { audit, ownerTarget } from "../../records/audit/audit";
import type { Change } from "../../base/change";
import { after, minuteMs, secondMs } from "../../base/durations";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import { assertionOptions } from "../passkeys/assertion/challenge";
import { withProof } from "../passkeys/assertion/spend-proof";
import { passkeyReference } from "../passkeys/passkey-reference";
import { listPasskeys } from "../passkeys/passkey-store";
import type { Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import type { AssertionResponse, RequestOptions } from "../../base/schemas/webauthn";
import type { LiveSession } from "./find-session";
import { requireStillLive } from "./session-store";
import { mintSessionToken, sessionExpiry, setSessionCookie } from "./session-token";

type SignedIn = Context & { realm: Realm; session: LiveSession };

const oldCookieGraceMs = 30 * secondMs;

export function requireStepUp({ session, clock, config }: SignedIn): void {
  if (after(session.verifiedAt, config.lifetimes.stepUpMinutes * minuteMs) <= clock.now())
    throw new KeyfoldError("step_up_required");
}

export async function stepUpOptions(ctx: SignedIn): Promise<RequestOptions> {
  const passkeys = await listPasskeys(ctx.db, ctx.realm, ctx.session.owner.id);
  return assertionOptions(ctx, ctx.realm, {
    sessionId: ctx.session.id,
    passkeyIds: passkeys.map(({ id }) => id),
  });
}

/**
 * Replaces the cookie, so that a stolen copy gains nothing from its owner's step-up. The old one serves the
 * requests already under way for a moment more, at its old level.
 */
async function renewCookie(
  { tx, now, config }: Change,
  realm: Realm,
  sessionId: string,
): Promise<{ token: string; expiresAt: Date }> {
  const { sessions } = realm;
  const [old] = await tx.select().from(sessions).where(eq(sessions.id, sessionId));
  if (!old) throw new KeyfoldError("unauthenticated");
  const { token, tokenHash } = mintSessionToken();
  const expiresAt = sessionExpiry(config, realm, now, now);
  await tx
    .update(sessions)
    .set({ tokenHash, verifiedAt: now, lastSeenAt: now, expiresAt })
    .where(eq(sessions.id, sessionId));
  await tx
    .insert(sessions)
    .values({ ...old, id: randomUUID(), parentId: sessionId, expiresAt: after(now, oldCookieGraceMs) });
  return { token, expiresAt };
}

export async function stepUp(
  ctx: SignedIn,
  response: AssertionResponse,
): Promise<{ verifiedAt: Date; expiresAt: Date }> {
  const { realm, session } = ctx;
  const claim = { realm, response, ownerId: session.owner.id, sessionId: session.id };
  const { token, ...times } = await withProof(ctx, claim, async (change, { signer }) => {
    const { tx, now, keyring } = change;
    await requireStillLive(change, realm, session);
    await audit(change, "session.step_up", ownerTarget(realm, signer.ownerId), {
      sessionId: session.id,
      passkey: passkeyReference(keyring, signer.id),
    });
    if (session.carrier === "cookie")
      return { verifiedAt: now, ...(await renewCookie(change, realm, session.id)) };
    await tx.update(realm.sessions).set({ verifiedAt: now }).where(eq(realm.sessions.id, session.rowId));
    return { verifiedAt: now, expiresAt: session.expiresAt, token: undefined };
  });
  if (token) setSessionCookie(ctx, realm, token);
  return times;
}
