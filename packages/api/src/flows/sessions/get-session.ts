import { userRoles } from "@keyfold/db";
import { z } from "zod";
import { currentRestriction } from "../../core/accounts/restriction";
import { KeyfoldError } from "../../core/errors/keyfold-error";
import { requireAuthEnabled } from "../../core/flags/kill-switch";
import { customerRealm } from "../../core/realms";
import type { IncomingRequest } from "../../core/request/context";
import { noInput } from "../../core/schemas/inputs";
import { findSession, type LiveSession, presentedCredential } from "../../core/sessions/find-session";
import type { Services } from "../../core/services";
import { customerProcedure } from "../../core/trpc/customer-procedures";

export const sessionView = z.object({
  user: z.object({
    id: z.string(),
    email: z.string(),
    displayName: z.string(),
    role: z.string().pipe(z.enum(userRoles)),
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
