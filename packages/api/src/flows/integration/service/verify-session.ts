import { z } from "zod";
import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { requireAuthEnabled } from "../../../identity/guards/kill-switch";
import { customerRealm as realm } from "../../../base/realms";
import { readCookie } from "../../../base/request/cookies";
import { findSession } from "../../../identity/sessions/find-session";
import { serviceProcedure } from "../../../identity/guards/service-procedures";
import { sessionView, viewSession } from "../../sign-in/sessions/get-session";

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
