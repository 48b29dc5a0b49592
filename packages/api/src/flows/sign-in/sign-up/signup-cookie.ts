import { dayMs } from "../../../base/durations";
import type { Context } from "../../../base/request/context";
import { clearCookie, readCookie, setCookie } from "../../../base/request/cookies";

// It shows that a browser made the sign-up. It is of no use without the link, and none once the address is verified.
const name = "keyfold_signup";

export function setSignupCookie(ctx: Context, userId: string): void {
  setCookie(ctx, name, ctx.keyring.sign("signup", userId).toString("base64url"), 7 * dayMs);
}

export function hasSignupCookie(ctx: Context, userId: string): boolean {
  return ctx.keyring.verify("signup", userId, Buffer.from(readCookie(ctx, name) ?? "", "base64url"));
}

export function clearSignupCookie(ctx: Context): void {
  clearCookie(ctx, name);
}
