import type { FastifyInstance } from "fastify";
import { createRemoteJWKSet, jwtVerify } from "jose";
import * as oidc from "openid-client";
import type { Sql } from "postgres";
import { z } from "zod";
import { sendPage } from "./pages/html";
import { welcomePage } from "./pages/welcome-page";
import { closeSession, openSession, readCookie, sessionSeconds, setCookie } from "./sessions";
import type { ExampleSettings } from "./settings";

const identity = z.object({ sub: z.string(), sid: z.string(), name: z.string(), email: z.string() });
const logoutForm = z.object({ logout_token: z.string() });

export function serveSignIn(app: FastifyInstance, sql: Sql, settings: ExampleSettings): void {
  const { origin, issuer, clientId, clientSecret } = settings;
  const execute = issuer.startsWith("http:") ? [oidc.allowInsecureRequests] : [];
  let discovered: oidc.Configuration | undefined;
  const keyfold = async (): Promise<oidc.Configuration> =>
    (discovered ??= await oidc.discovery(new URL(issuer), clientId, clientSecret, undefined, { execute }));

  app.get<{ Querystring: { switch?: string; create?: string } }>("/sign-in", async (request, reply) => {
    const [verifier, state] = [oidc.randomPKCECodeVerifier(), oidc.randomState()];
    setCookie(reply, "attempt", `${verifier}.${state}`, 3600);
    const address = oidc.buildAuthorizationUrl(await keyfold(), {
      redirect_uri: `${origin}/callback`,
      scope: "openid email profile",
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: "S256",
      state,
      ...(request.query.switch !== undefined && { prompt: "login" }),
      ...(request.query.create !== undefined && { prompt: "create" }),
    });
    return reply.redirect(address.href);
  });

  app.get("/callback", async (request, reply) => {
    const [pkceCodeVerifier, expectedState] = (readCookie(request, "attempt") ?? "").split(".");
    setCookie(reply, "attempt", "", 0);
    const tokens = await oidc
      .authorizationCodeGrant(await keyfold(), new URL(request.url, origin), {
        pkceCodeVerifier,
        expectedState,
      })
      .catch(settings.onError);
    if (!tokens)
      return sendPage(reply.code(400), welcomePage("That sign-in did not finish. Please try again."));

    const { sub: id, sid, name, email } = identity.parse(tokens.claims());
    await openSession(sql, reply, { id, name, email }, sid);
    // Shown to Keyfold when signing out, so that it need not ask.
    setCookie(reply, "id_token", tokens.id_token ?? "", sessionSeconds);
    return reply.redirect("/");
  });

  app.post("/sign-out", async (request, reply) => {
    await closeSession(sql, reply);
    setCookie(reply, "id_token", "", 0);
    const parameters = {
      id_token_hint: readCookie(request, "id_token") ?? "",
      post_logout_redirect_uri: `${origin}/`,
    };
    return reply.redirect(oidc.buildEndSessionUrl(await keyfold(), parameters).href, 303);
  });

  // Keyfold calls this when a session ends there: on a sign-out, suspension, recovery, merge or erasure.
  const keys = createRemoteJWKSet(new URL("/oidc/jwks", issuer));
  app.post("/hooks/logout", async (request, reply) => {
    const { logout_token: token } = logoutForm.parse(request.body);
    const checks = {
      issuer,
      audience: clientId,
      typ: "logout+jwt",
      requiredClaims: ["events", "sub", "sid"],
    };
    const logout = await jwtVerify<{ sub: string; sid: string }>(token, keys, checks).catch(settings.onError);
    if (!logout) return reply.code(400).send();
    const { sub, sid } = logout.payload;
    await sql`delete from journal.sessions where user_id = ${sub} and keyfold_session = ${sid}`;
    return reply.send();
  });
}
