import { randomUUID } from "node:crypto";
import { auditLog, defineStatement } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { sha256 } from "../../base/keys/keyring";
import { checkAssertion } from "../passkeys/assertion/check-assertion";
import { refuseOvertaken, spendingSteps, spendingValues } from "../passkeys/assertion/spend-proof";
import { passkeyReference } from "../passkeys/passkey-reference";
import { perRealm, type Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import type { AssertionResponse } from "../../base/schemas/webauthn";
import { endPresentedSession } from "./close-session";
import { presentedCookie } from "./find-session";
import { mintSessionToken, sessionExpiry, setSessionCookie } from "./session-token";

const value = sql.placeholder;

const spendAndOpen = perRealm((realm) =>
  defineStatement<Record<string, unknown>, { wasSignedIn: boolean }>(
    `open_${realm.name}_session`,
    sql`
      with ${spendingSteps(realm)}, opened as (
        insert into ${realm.sessions} (id, ${sql.identifier(realm.sessions.ownerId.name)}, passkey_id, token_hash, carrier,
          user_agent, ip_prefix, created_at, last_seen_at, verified_at, expires_at)
        select ${value("sessionId")}, owner_id, passkey_id, ${value("tokenHash")}, 'cookie',
          ${value("userAgent")}, ${value("ipPrefix")}, ${value("now")}, ${value("now")}, ${value("now")}, ${value("expiresAt")}
        from proved
      )
      insert into ${auditLog} (at, actor_type, actor_id, action, target_type, target_id, context)
      select ${value("now")}, ${realm.name}, owner_id, 'session.issue', ${realm.ownerType}, owner_id, ${value("context")}
      from proved
      returning exists (
        select from ${realm.sessions}
        where token_hash = ${value("earlierHash")} and revoked_at is null and expires_at > ${value("now")}
      ) as "wasSignedIn"`,
  ),
);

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
  const sessionId = randomUUID();
  const { token, tokenHash } = mintSessionToken();
  const earlier = presentedCookie(ctx, realm);

  const [opened] = await spendAndOpen[realm.name](ctx.db, {
    ...spendingValues(proof, ctx.keyring, now),
    ...ctx.client,
    sessionId,
    tokenHash,
    earlierHash: earlier ? sha256(earlier.token) : null,
    expiresAt: sessionExpiry(ctx.config, realm, now, now).toISOString(),
    context: JSON.stringify({ sessionId, passkey: passkeyReference(ctx.keyring, proof.signer.id) }),
  });
  if (!opened) return refuseOvertaken(ctx, claim);

  // Should this fail, the new cookie is never sent, so no browser leaves a live session behind.
  if (opened.wasSignedIn) await endPresentedSession(ctx, realm, earlier, "session.replaced");
  setSessionCookie(ctx, realm, token);
  return { ownerId: proof.signer.ownerId, role: proof.signer.role };
}
