import { userRoles } from "@keyfold/db";
import { z } from "zod";
import { currentRestriction } from "../../../identity/accounts/restriction";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { requireAuthEnabled } from "../../../identity/guards/kill-switch";
import { customerRealm } from "../../../base/realms";
import type { IncomingRequest } from "../../../base/request/context";
import { noInput } from "../../../base/schemas/inputs";
import { findSession, type LiveSession, presentedCredential } from "../../../identity/sessions/find-session";
import type { Services } from "../../../base/services";
import { customerProcedure } from "../../../identity/guards/customer-procedures";

export const sessionView = z.object({
  user: z.object({
    id: z.string(),
    email: z.string(),
    displayName: z.string(),
    role: z.string().pipe(z.enum(userRoles)),
    /** The person's id in the host app, so that it finds its own row with no second call. */
    externalId: z.string().nullable(),
    groups: z.array(z.string()),
  }),
  expiresAt: z.iso.datetime(),
  verifiedAt: z.iso.datetime(),
  restrictedUntil: z.iso.datetime().nullable(),
});

export type SessionView = z.input<typeof sessionView>;

export function viewSession(session: LiveSession, now: Date): SessionView {
  return {
    user: session.owner,
    expiresAt: session.expiresAt.toISOString(),
    verifiedAt: session.verifiedAt.toISOString(),
    restrictedUntil: currentRestriction(session, now)?.toISOString() ?? null,
  };
}

export const getSession = customerProcedure
  .input(noInput)
  .output(sessionView)
  .query(({ ctx }) => viewSession(ctx.session, ctx.clock.now()));

/** The same answer for a plain route. Every request to a host app pays for it, so it skips tRPC. */
export async function checkSession(services: Services, request: IncomingRequest): Promise<SessionView> {
  await requireAuthEnabled(services);
  const session = await findSession(
    services,
    customerRealm,
    presentedCredential({ site: services.site, request }, customerRealm),
  );
  if (!session) throw new KeyfoldError("unauthenticated");
  return viewSession(session, services.clock.now());
}
