import type { KoaContextWithOIDC } from "oidc-provider";
import { finishLogout } from "./finish-logout";

/** What Keyfold changes in the provider's replies. */
export async function amendReply(exchange: KoaContextWithOIDC, next: () => Promise<unknown>): Promise<void> {
  await next();
  // The provider's cookies name sessions and interactions that are not stored.
  exchange.remove("set-cookie");
  const route = (exchange as Partial<KoaContextWithOIDC>).oidc?.route;
  const succeeded = exchange.status === 200;
  if (route === "end_session" && succeeded) {
    const address = await finishLogout(exchange);
    exchange.status = 303;
    exchange.redirect(address);
  }
  // oidc-client-ts rejects the empty body's `text/plain`.
  if (route === "revocation" && succeeded) exchange.remove("content-type");
  // Five seconds is the default, but some libraries poll without a pause unless they are told.
  if (route === "device_authorization" && succeeded) Object.assign(exchange.body as object, { interval: 5 });
  // This page posts the answer to the client, and browsers hold the client's own redirects to the policy too.
  if (route === "authorization" && exchange.oidc.params?.response_mode === "form_post") {
    const policy = exchange.response.get("content-security-policy");
    if (policy) exchange.set("content-security-policy", policy.replace(/ ?form-action [^;]*;/, ""));
  }
}
