import { parseCookie, stringifySetCookie } from "cookie";
import type { RelyingParty } from "../services";
import type { Context } from "./context";

type Exchange = Pick<Context, "site" | "request">;

// Plain http is allowed on loopback only, where Safari drops `Secure` cookies.
const isSecure = ({ origins }: RelyingParty): boolean => origins[0].startsWith("https:");

export const cookieNameAt = (party: RelyingParty, name: string): string =>
  isSecure(party) ? `__Host-${name}` : name;

const fullName = ({ site, request }: Exchange, name: string): string =>
  cookieNameAt(site[request.listener], name);

export function readCookie(ctx: Exchange, name: string): string | undefined {
  const header = ctx.request.headers.cookie;
  return header ? parseCookie(header)[fullName(ctx, name)] : undefined;
}

export function setCookie(ctx: Exchange, name: string, value: string, lifetimeMs: number): void {
  ctx.request.setCookie(
    stringifySetCookie({
      name: fullName(ctx, name),
      value,
      path: "/",
      maxAge: Math.ceil(lifetimeMs / 1000),
      httpOnly: true,
      sameSite: "strict",
      secure: isSecure(ctx.site[ctx.request.listener]),
    }),
  );
}

export function clearCookie(ctx: Exchange, name: string): void {
  setCookie(ctx, name, "", 0);
}
