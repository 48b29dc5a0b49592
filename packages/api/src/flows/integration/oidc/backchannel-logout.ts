import { createPrivateKey, randomUUID } from "node:crypto";
import { z } from "zod";
import { after, minuteMs } from "../../../base/durations";
import type { Job } from "../../../base/jobs";
import { callReceiver } from "../receivers/call-receiver";
import type { Services } from "../../../base/services";
import { backchannelLogoutJob } from "../../../identity/sessions/end-grants";
import { findClient } from "./clients/client-store";
import { openSigningKey, readSigningKeys, signingAlgorithm } from "./keys/key-store";

const logout = z.object({ clientId: z.string(), sessionId: z.string().nullable(), userId: z.string() });

/** Signed for each try, so the queue holds ids only and a late one is still fresh. */
async function signLogout(
  services: Services,
  { clientId, sessionId, userId }: z.output<typeof logout>,
): Promise<string> {
  const { SignJWT } = await import("jose");
  const [key] = await readSigningKeys(services);
  const now = services.clock.now();
  return new SignJWT({
    sid: sessionId ?? undefined,
    events: { "http://schemas.openid.net/event/backchannel-logout": {} },
  })
    .setProtectedHeader({ alg: signingAlgorithm, kid: key.id, typ: "logout+jwt" })
    .setIssuer(services.site.customer.origins[0])
    .setAudience(clientId)
    .setSubject(userId)
    .setJti(randomUUID())
    .setIssuedAt(now)
    .setExpirationTime(after(now, 2 * minuteMs))
    .sign(createPrivateKey({ format: "jwk", key: openSigningKey(services.keyring, key) }));
}

export const sendBackchannelLogout: Job = {
  name: backchannelLogoutJob,
  async run(services, payload) {
    const ended = logout.parse(payload);
    const address = (await findClient(services.db, ended.clientId))?.backchannelLogoutUri;
    if (!address) return;
    const { accepted, status, error } = await callReceiver(services, {
      url: new URL(address),
      headers: { "content-type": "application/x-www-form-urlencoded" },
      body: `logout_token=${await signLogout(services, ended)}`,
    });
    if (accepted) return;
    services.log.warn({ clientId: ended.clientId, status, error }, "back-channel logout not delivered");
    throw new Error("The client did not accept the logout");
  },
};
