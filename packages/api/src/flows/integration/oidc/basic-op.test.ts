// The checks of the OpenID Foundation's Basic OP and Config OP plans, as a client with a secret and no PKCE makes them.
// This is not the Foundation's suite, and passing it is not a certification.
import { createLocalJWKSet, jwtVerify, UnsecuredJWT } from "jose";
import { beforeAll, describe, expect, test } from "vitest";
import { type Person, secondMs, useWorld } from "../../../testing";
import { type App, callback, issuer, nextOf, useProvider } from "../../../testing/oidc";
import { quickCustomer } from "../../../testing/sign-in";

const world = useWorld();
const provider = useProvider(world);
const [state, nonce] = ["s".repeat(128), "n-0123456789"];
let app: App;
let ada: Person;
let metadata;
let jwks;

beforeAll(async () => {
  [app, ada] = [await provider.register(), await quickCustomer(world, "Ada")];
  metadata = await (await provider.fetch("/.well-known/openid-configuration")).json();
  jwks = await (await provider.fetch(metadata.jwks_uri)).json();
});

/** An empty value leaves a parameter out. */
function request(parameters = {}) {
  const url = new URL(app.plainRequest({ scope: "openid", state, nonce, ...parameters }), issuer);
  for (const [name, value] of [...url.searchParams]) if (!value) url.searchParams.delete(name);
  return url;
}

function callToken(fields, { id, secret } = app) {
  const headers = { authorization: `Basic ${btoa(`${id}:${secret}`)}` };
  return provider.fetch(metadata.token_endpoint, {
    method: "POST",
    headers,
    body: new URLSearchParams(fields),
  });
}

const codeGrant = (answer: URL) => ({
  grant_type: "authorization_code",
  code: answer.searchParams.get("code"),
  redirect_uri: callback,
});

const userinfo = (token: string, method = "GET") =>
  provider.fetch(metadata.userinfo_endpoint, { method, headers: { authorization: `Bearer ${token}` } });

async function readTokens(reply: Response) {
  expect([reply.status, reply.headers.get("cache-control")]).toEqual([200, "no-store"]);
  const tokens = await reply.json();
  expect(tokens).toMatchObject({ token_type: "Bearer", expires_in: 900 });
  for (const token of [tokens.access_token, tokens.refresh_token]) expect(token).toMatch(/^[\w-]{43,}$/);
  const { payload, protectedHeader } = await jwtVerify(tokens.id_token, createLocalJWKSet(jwks), {
    issuer,
    audience: app.id,
    subject: ada.id,
    algorithms: ["RS256"],
    requiredClaims: ["exp", "auth_time"],
    maxTokenAge: 60,
  });
  expect(protectedHeader.kid).toEqual(expect.any(String));
  return { ...tokens, claims: payload };
}

/** What every check that ends in a sign-in goes on to verify. */
async function finish(answer: URL, fields = {}) {
  expect(answer.origin + answer.pathname).toBe(callback);
  expect(Object.fromEntries(answer.searchParams)).toEqual({
    code: expect.stringMatching(/^[\w-]{43,}$/),
    state,
    iss: issuer,
  });
  const tokens = await readTokens(await callToken({ ...codeGrant(answer), ...fields }));
  const reply = await userinfo(tokens.access_token);
  expect(reply.headers.get("content-type")).toMatch(/^application\/json/);
  const info = await reply.json();
  expect(info.sub).toBe(ada.id);
  return { ...tokens, info };
}

const signIn = async (parameters = {}, fields = {}) =>
  finish(await provider.visit(ada, request(parameters)), fields);

async function expectError(parameters, error: string, browser = ada) {
  const answer = await provider.visit(browser, request(parameters));
  expect(answer.origin + answer.pathname).toBe(callback);
  expect(Object.fromEntries(answer.searchParams)).toMatchObject({ error, state });
  expect(answer.searchParams.has("code")).toBe(false);
}

describe("Basic OP", () => {
  test("the plain flow returns the nonce, and no profile that was not asked for", async () => {
    const { claims, info } = await signIn();
    expect(claims.nonce).toBe(nonce);
    expect([claims.name, claims.email, info]).toEqual([undefined, undefined, { sub: ada.id }]);
  });

  test("a request without a nonce gets an ID token without one", async () => {
    expect((await signIn({ nonce: "" })).claims).not.toHaveProperty("nonce");
  });

  test.each([
    { display: "page" },
    { display: "popup" },
    { extra: "foobar" },
    { login_hint: "buffy@localhost" },
    { ui_locales: "se" },
    { claims_locales: "se" },
    { acr_values: "1 2" },
    { claims: JSON.stringify({ userinfo: { name: { essential: true } } }) },
    { scope: "openid address" },
    { scope: "openid phone" },
  ])("%o does not get in the way", async (parameters) => {
    expect((await signIn(parameters)).scope).toBe("openid");
  });

  test.each(["openid profile", "openid email", "email openid", "openid address email phone profile"])(
    "the scope %s gives its standard claims, in their standard types",
    async (scope) => {
      const profile = { name: "Ada", preferred_username: ada.email, updated_at: expect.any(Number) };
      const { role: _role, locale: _locale, ...info } = (await signIn({ scope })).info;
      expect(info).toEqual({
        sub: ada.id,
        ...(scope.includes("email") && { email: ada.email, email_verified: true }),
        ...(scope.includes("profile") && profile),
      });
    },
  );

  test("userinfo takes a POST, with the token in the header or in the body", async () => {
    const { access_token } = await signIn();
    const body = new URLSearchParams({ access_token });
    for (const reply of [
      await userinfo(access_token, "POST"),
      await provider.fetch(metadata.userinfo_endpoint, { method: "POST", body }),
    ])
      expect(await reply.json()).toEqual({ sub: ada.id });
  });

  test("the request may be posted, and the secret may go in the body", async () => {
    const headers = { cookie: ada.incoming().headers.cookie };
    const body = request().searchParams;
    const reply = await provider.fetch(metadata.authorization_endpoint, { method: "POST", headers, body });
    const tokens = await app.post("token", codeGrant(new URL(reply.headers.get("location"))));
    expect((await userinfo(tokens.access_token)).status).toBe(200);
  });

  test("a client that does send PKCE signs in", async () => {
    // The example of RFC 7636, appendix B.
    const challenge = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";
    const { claims } = await signIn(
      { code_challenge: challenge, code_challenge_method: "S256" },
      { code_verifier: "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk" },
    );
    expect(claims.nonce).toBe(nonce);
  });

  test("a missing response type, and prompt=none with nobody signed in, are reported to the client", async () => {
    await expectError({ response_type: "" }, "invalid_request");
    await expectError({ prompt: "none" }, "login_required", world.browser());
  });

  test("prompt=none, a hint and a generous max_age ask nothing, and report the same sign-in", async () => {
    const first = await signIn({ max_age: "15000" });
    world.advance(2 * secondMs);
    for (const parameters of [
      { prompt: "none" },
      { prompt: "none", id_token_hint: first.id_token },
      { max_age: "10000" },
    ])
      expect((await signIn(parameters)).claims.auth_time).toBe(first.claims.auth_time);
  });

  test.each([{ prompt: "login" }, { max_age: "1" }])(
    "%o asks again, for a later auth_time",
    async (asked) => {
      const first = await signIn();
      world.advance(2 * secondMs);
      const page = await provider.visit(ada, request(asked));
      expect(page.pathname).toBe("/confirm");
      world.advance(secondMs);
      await ada.stepUp();
      const { claims } = await finish(await provider.visit(ada, nextOf(page)));
      expect(claims.auth_time).toBeGreaterThan(first.claims.auth_time);
    },
  );

  test.each([0, 30])("a code that is used again after %i seconds ends its access token", async (seconds) => {
    const answer = await provider.visit(ada, request());
    const { access_token } = await finish(answer);
    world.advance(seconds * secondMs);
    const again = await callToken(codeGrant(answer));
    expect([again.status, (await again.json()).error]).toEqual([400, "invalid_grant"]);
    expect((await userinfo(access_token)).status).toBe(401);
  });

  test("request objects are reported as unsupported", async () => {
    const object = new UnsecuredJWT(Object.fromEntries(request().searchParams)).encode();
    await expectError({ request: object }, "request_not_supported");
    await expectError({ request_uri: "https://app.example/request.jwt" }, "request_uri_not_supported");
  });

  test("an unregistered address gets an error page, even beside a request object with a good one", async () => {
    const object = new UnsecuredJWT({ redirect_uri: callback }).encode();
    for (const more of [{}, { request: object }]) {
      const headers = { cookie: ada.incoming().headers.cookie };
      const reply = await provider.fetch(request({ redirect_uri: `${callback}/else`, ...more }), { headers });
      expect([reply.status, reply.headers.get("location")]).toEqual([400, null]);
      expect(await reply.text()).toContain("/app-problem");
    }
  });

  test("a refresh gives new tokens for the same sign-in, and only to their own client", async () => {
    const first = await signIn({ scope: "openid offline_access", prompt: "consent" });
    const grant = { grant_type: "refresh_token", refresh_token: first.refresh_token };
    const stolen = await callToken(grant, await provider.register());
    expect([stolen.status, (await stolen.json()).error]).toEqual([400, "invalid_grant"]);

    world.advance(secondMs);
    const second = await readTokens(await callToken(grant));
    expect(second.access_token).not.toBe(first.access_token);
    expect(second.claims).toMatchObject({ auth_time: first.claims.auth_time, iat: first.claims.iat + 1 });
    expect((await userinfo(second.access_token)).status).toBe(200);
  });
});

describe("Config OP", () => {
  test("discovery is JSON that names the issuer and what a client must know", async () => {
    const reply = await provider.fetch("/.well-known/openid-configuration");
    expect(reply.headers.get("content-type")).toMatch(/^application\/json/);
    expect(await reply.json()).toMatchObject({
      issuer,
      response_types_supported: ["code"],
      subject_types_supported: ["public"],
      id_token_signing_alg_values_supported: ["RS256"],
      code_challenge_methods_supported: ["S256"],
      ui_locales_supported: expect.arrayContaining(["en"]),
      scopes_supported: expect.arrayContaining(["openid"]),
      claims_supported: expect.arrayContaining(["sub", "email", "name"]),
      grant_types_supported: expect.arrayContaining(["authorization_code", "refresh_token"]),
      token_endpoint_auth_methods_supported: expect.arrayContaining(["client_secret_basic"]),
      // Left out, this one would mean true.
      request_uri_parameter_supported: false,
    });
  });

  test("every endpoint is under the issuer, and so on https wherever the issuer is", () => {
    const endpoints = Object.entries(metadata).filter(([name]) => /_endpoint$|^jwks_uri$/.test(name));
    expect(endpoints.length).toBeGreaterThanOrEqual(4);
    for (const [, address] of endpoints) expect(new URL(address).origin).toBe(issuer);
  });

  test("the keys are public RSA keys of 2048 bits or more, each with an id of its own", () => {
    expect(new Set(jwks.keys.map(({ kid }) => kid)).size).toBe(2);
    for (const key of jwks.keys) {
      expect(Object.keys(key).sort()).toEqual(["alg", "e", "kid", "kty", "n", "use"]);
      expect(Buffer.from(key.n, "base64url").length).toBeGreaterThanOrEqual(256);
    }
  });
});
