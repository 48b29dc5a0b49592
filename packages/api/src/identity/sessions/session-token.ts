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

/** A session ends when it has been idle too long, or too long after its last assertion. */
export function sessionExpiry({ lifetimes }: Config, seenAt: Date, verifiedAt: Date): Date {
  const idleEnd = after(seenAt, lifetimes.sessionIdleHours * hourMs);
  const hardEnd = after(verifiedAt, lifetimes.sessionMaxHours * hourMs);
  return idleEnd < hardEnd ? idleEnd : hardEnd;
}

export function setSessionCookie(ctx: Context, realm: Realm, token: string): void {
  setCookie(ctx, realm.cookie, token, ctx.config.lifetimes.sessionMaxHours * hourMs);
}
