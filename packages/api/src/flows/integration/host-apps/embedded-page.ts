import { stringifySetCookie } from "cookie";
import { z } from "zod";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { customerRealm } from "../../../base/realms";
import type { IncomingRequest } from "../../../base/request/context";
import { parseInput } from "../../../base/schemas/inputs";
import type { Services } from "../../../base/services";
import { requireAuthEnabled } from "../../../identity/guards/kill-switch";
import { findSession, presentedCookie } from "../../../identity/sessions/find-session";
import { type SessionView, viewSession } from "../../sign-in/sessions/get-session";
import { pagePassCookie } from "../forward-auth/app-pass";
import { requireApp, startAddress } from "../forward-auth/return-address";

const returnLifetimeSeconds = 30 * 60;

/** The listed app whose page sent a request. A script cannot forge `Origin`. */
function embeddingApp({ config }: Services, { headers: { origin } }: IncomingRequest): string | undefined {
  return config.embed.origins.find((listed) => listed === origin);
}

export interface PageSession {
  session: SessionView | null;
  /** For the page to set on its own host, where the app's guards find it. Signed out, it deletes the pass. */
  passCookie: string | null;
}

/** Who is signed in, for a page that embeds Keyfold. */
export async function readPageSession(services: Services, request: IncomingRequest): Promise<PageSession> {
  await requireAuthEnabled(services);
  const { site, clock } = services;
  // Only the cookie counts. An API token must not be able to buy a pass, which would outlive it.
  const session = await findSession(
    services,
    customerRealm,
    presentedCookie({ site, request }, customerRealm),
  );
  const app = embeddingApp(services, request);
  const needsPass = app && new URL(app).hostname !== new URL(site.customer.origins[0]).hostname;
  return {
    session: session ? viewSession(session, clock.now()) : null,
    passCookie: needsPass ? pagePassCookie(services, app, session?.id) : null,
  };
}

/** A verification link opens on Keyfold's host, whose page reads this cookie to lead back to the app. */
export function rememberReturn(services: Services, request: IncomingRequest, body: unknown): void {
  if (!embeddingApp(services, request)) throw new KeyfoldError("origin_not_allowed");
  const { returnTo } = parseInput("returnTo", z.object({ returnTo: z.string().max(20_000) }), body);
  requireApp(services, returnTo);
  const secure = services.site.customer.origins[0].startsWith("https:");
  request.setCookie(
    stringifySetCookie({
      name: `${secure ? "__Host-" : ""}keyfold_next`,
      value: startAddress(new URL(returnTo)),
      path: "/",
      maxAge: returnLifetimeSeconds,
      sameSite: "lax",
      secure,
    }),
  );
}
