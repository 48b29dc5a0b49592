import { randomUUID } from "node:crypto";
import { audit, ownerTarget } from "../../records/audit/audit";
import { after, minuteMs } from "../../base/durations";
import { withProof } from "../passkeys/assertion/spend-proof";
import type { Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import { requireOwnPage } from "../../base/request/origin";
import type { AssertionResponse } from "../../base/schemas/webauthn";
import { findSession, presentedCredential } from "./find-session";
import { requireStillLive } from "./session-store";
import { mintSessionToken } from "./session-token";

/** The token dies with the caller's session. Bought without one, it is a short session of its own. */
export async function issueApiToken(
  ctx: Context,
  realm: Realm,
  response: AssertionResponse,
): Promise<{ token: string; expiresAt: Date }> {
  const session = await findSession(ctx, realm, presentedCredential(ctx, realm));
  if (session?.carrier === "cookie") requireOwnPage(ctx);

  return withProof(ctx, { realm, response, ownerId: session?.owner.id }, async (change, { signer }) => {
    const { tx, now, config } = change;
    const { sessions } = realm;
    const { token, tokenHash } = mintSessionToken();
    const id = randomUUID();
    const expiresAt = after(now, config.lifetimes.apiTokenMinutes * minuteMs);
    if (session) await requireStillLive(change, realm, session);
    // A token that is its own session would otherwise take its successor with it when it expires.
    const isOwnSession = session?.carrier === "bearer" && session.id === session.rowId;

    await tx.insert(sessions).values({
      ...ctx.client,
      id,
      ownerId: signer.ownerId,
      parentId: isOwnSession ? null : session?.id,
      passkeyId: signer.id,
      carrier: "bearer",
      tokenHash,
      createdAt: now,
      lastSeenAt: now,
      verifiedAt: now,
      expiresAt,
    });
    await audit(change, "session.api_token", ownerTarget(realm, signer.ownerId), {
      sessionId: session?.id ?? id,
    });
    return { token, expiresAt };
  });
}
