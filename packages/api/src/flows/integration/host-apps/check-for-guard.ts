import { z } from "zod";
import { customerRealm } from "../../../base/realms";
import type { IncomingRequest } from "../../../base/request/context";
import { parseInput } from "../../../base/schemas/inputs";
import type { Services } from "../../../base/services";
import { requireAuthEnabled } from "../../../identity/guards/kill-switch";
import { findSession, presentedCredential } from "../../../identity/sessions/find-session";
import { type SessionView, viewSession } from "../../sign-in/sessions/get-session";
import { findPassHolder } from "../forward-auth/app-pass";
import { isListedApp } from "../forward-auth/return-address";

/** Each check holds the headers of one request to a host app, and with a pass, that app's origin. */
export const guardChecks = z.object({
  checks: z
    .array(
      z.object({
        cookie: z.string().optional(),
        authorization: z.string().optional(),
        app: z.string().optional(),
      }),
    )
    .max(200),
});

/** Answers the checks that a guard has folded into one request, in their order. */
export async function checkForGuard(
  services: Services,
  incoming: IncomingRequest,
  body: unknown,
): Promise<{ sessions: (SessionView | null)[] }> {
  const { checks } = parseInput("checks", guardChecks, body);
  await requireAuthEnabled(services);
  const { site, clock } = services;
  const sessions = await Promise.all(
    checks.map(async ({ app, cookie, authorization }) => {
      const request = { ...incoming, headers: { cookie, authorization } };
      const holder =
        app && isListedApp(services, app) ? await findPassHolder({ services, request, app }) : undefined;
      const session =
        holder ??
        (await findSession(services, customerRealm, presentedCredential({ site, request }, customerRealm)));
      return session ? viewSession(session, clock.now()) : null;
    }),
  );
  return { sessions };
}
