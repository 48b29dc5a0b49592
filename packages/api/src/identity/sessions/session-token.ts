import { randomBytes } from "node:crypto";
import type { Config } from "../../base/config/config";
import { after, hourMs } from "../../base/durations";
import { sha256 } from "../../base/keys/keyring";
import type { Realm } from "../../base/realms";
import type { Context } from "../../base/request/context";
import { setCookie } from "../../base/request/cookies";

/** 256 random bits need no key to resist guessing, so sessions outlive a rotation of the secret. */
export function mintSessionToken(): { token: string; tokenHash: Buffer } {
  const token = randomBytes(32).toString("base64url");
  return { token, tokenHash: sha256(token) };
}

/** Long sessions for customers must not lengthen the operators'. */
export function sessionHours({ lifetimes }: Config, { name }: Realm): { idle: number; max: number } {
  const { sessionIdleHours: idle, sessionMaxHours: max } = lifetimes;
  if (name === "customer") return { idle, max };
  return {
    idle: lifetimes.operatorSessionIdleHours ?? Math.min(idle, 12),
    max: lifetimes.operatorSessionMaxHours ?? Math.min(max, 24),
  };
}

/** A session ends when it has been idle too long, or too long after its last assertion. */
export function sessionExpiry(config: Config, realm: Realm, seenAt: Date, verifiedAt: Date): Date {
  const { idle, max } = sessionHours(config, realm);
  const idleEnd = after(seenAt, idle * hourMs);
  const hardEnd = after(verifiedAt, max * hourMs);
  return idleEnd < hardEnd ? idleEnd : hardEnd;
}

export function setSessionCookie(ctx: Context, realm: Realm, token: string): void {
  setCookie(ctx, realm.cookie, token, sessionHours(ctx.config, realm).max * hourMs);
}
