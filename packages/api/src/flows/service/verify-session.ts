import { z } from "zod";
import { invalidInput, KeyfoldError } from "../../core/errors/keyfold-error";
import { requireAuthEnabled } from "../../core/flags/kill-switch";
import { customerRealm as realm } from "../../core/realms";
import { readCookie } from "../../core/request/cookies";
import { findSession } from "../../core/sessions/find-session";
import { serviceProcedure } from "../../core/trpc/service-procedures";
import { sessionView, viewSession } from "../sessions/get-session";

/** A mutation only so that the credential travels in a body, and never in a URL. */
export const verifySession = serviceProcedure("sessions:read")
  .input(
    z.object({
      /** An API token, or the session cookie's value. */
      token: z.string().max(200).optional(),
      /** The whole `Cookie` header, as the host app received it. */
      cookie: z.string().max(16_384).optional(),
    }),
  )
  .output(sessionView)
  .mutation(async ({ ctx, input }) => {
    if ((input.token === undefined) === (input.cookie === undefined))
      throw invalidInput("token", "give exactly one of token and cookie");
    await requireAuthEnabled(ctx);

    const request = { ...ctx.request, headers: { cookie: input.cookie } };
    const token = input.token ?? readCookie({ site: ctx.site, request }, realm.cookie);
    const session =
      token &&
      ((await findSession(ctx, realm, { carrier: "cookie", token })) ??
        (await findSession(ctx, realm, { carrier: "bearer", token })));
    if (!session) throw new KeyfoldError("unauthenticated");
    return viewSession(session, ctx.clock.now());
  });
