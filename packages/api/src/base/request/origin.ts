import { KeyfoldError } from "../errors/keyfold-error";
import type { Context } from "./context";

/** Programs send no `Origin`. A browser always does, so no other site can make it sign in, sign up or ask for mail. */
export function refuseForeignOrigin({ site, request }: Context): void {
  const { origin } = request.headers;
  if (origin !== undefined && !site[request.listener].origins.includes(origin))
    throw new KeyfoldError("origin_not_allowed");
}

/** For a change that a cookie authorises. `SameSite` alone would trust sibling subdomains and other ports. */
export function requireOwnPage(ctx: Context): void {
  const { origin, "content-type": contentType } = ctx.request.headers;
  if (origin === undefined) throw new KeyfoldError("origin_not_allowed");
  refuseForeignOrigin(ctx);
  if (!/^application\/json\s*(;|$)/i.test(contentType ?? "")) throw new KeyfoldError("json_required");
}
