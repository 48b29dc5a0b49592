import * as client from "openid-client";
import { beforeAll, expect, test } from "vitest";
import { hourMs, minuteMs, secondMs, useWorld, withFailingAudit } from "../../../testing";
import {
  type App,
  callback,
  ended,
  issuer,
  nextOf,
  outcome,
  ProviderServer,
  useProvider,
  working,
} from "../../../testing/oidc";
import { recovered, tablesHolding } from "../../../testing/privacy";
import { bearerOf, oneWinner, quickCustomer } from "../../../testing/sign-in";

const world = useWorld();
const provider = useProvider(world);
let app: App;
beforeAll(async () => void (app = await provider.register()));

const seconds = (date) => Math.floor(date.getTime() / 1000);

test("openid-client completes discovery, code with PKCE, userinfo and refresh, and nothing is stored usably", async () => {
  expect(app.config.serverMetadata()).toMatchObject({
    issuer,
    token_endpoint: `${issuer}/oidc/token`,
    response_types_supported: ["code"],
    code_challenge_methods_supported: ["S256"],
    backchannel_logout_supported: true,
  });
  const ada = await quickCustomer(world, "Ada Lovelace");
  const signedInAt = seconds(world.now);
  world.advance(minuteMs);
  const { url, redeem } = await app.begin();
  const answer = await provider.visit(ada, url);
  const tokens = await redeem(answer);

  const profile = { sub: ada.id, email: ada.email, email_verified: true, name: "Ada Lovelace", role: "user" };
  const [{ id: sid }] = await ada.api.auth.sessions.list.query();
  expect(tokens.claims()).toMatchObject({ ...profile, auth_time: signedInAt, sid, aud: app.id });
  expect(await app.userinfo(tokens)).toEqual({
    ...profile,
    preferred_username: ada.email,
    updated_at: signedInAt,
  });

  await ada.api.gdpr.profile.mutate({ displayName: "Ada King" });
  const renewed = await app.refresh(tokens);
  expect(renewed.refresh_token).not.toBe(tokens.refresh_token);
  expect(renewed.claims()).toMatchObject({ name: "Ada King", auth_time: signedInAt, sid });
  expect(await world.auditRows({ action: "oidc.authorized", targetId: ada.id })).toMatchObject([
    { actorId: ada.id, context: { clientId: app.id, sessionId: sid } },
  ]);

  const secrets = [
    answer.searchParams.get("code"),
    app.secret,
    ...[tokens, renewed].flatMap((set) => [set.access_token, set.refresh_token, set.id_token]),
  ];
  const asBytes = secrets.flatMap((text) =>
    ["utf8", "base64url"].map((as) => Buffer.from(text, as).toString("hex")),
  );
  expect(await tablesHolding(world, ...secrets, ...asBytes)).toEqual([]);
  expect(await tablesHolding(world, url.searchParams.get("nonce"))).toEqual(["keyfold.oidc_tokens"]);
  for (const secret of secrets) expect(JSON.stringify(world.logs)).not.toContain(secret);
});

test("a scope that was not asked for gives no claims, and a recovered account shows its restriction", async () => {
  const ada = await recovered(world, await quickCustomer(world));
  const tokens = await app.signIn(ada, {
    scope: "openid offline_access unknown",
    prompt: "consent",
    nonce: "a\0b",
  });
  expect(tokens.scope).toBe("openid");
  expect(await app.userinfo(tokens)).toEqual({
    sub: ada.id,
    restricted_until: seconds(world.now) + 72 * 3600,
  });
  expect(tokens.claims()).toHaveProperty("restricted_until");
  expect(tokens.claims()).not.toHaveProperty("email");
});

test("a reused code or refresh token is refused, and ends its own grant alone", async () => {
  const ada = await quickCustomer(world);
  const bystander = await app.signIn(ada);

  const { url, redeem } = await app.begin();
  const answer = await provider.visit(ada, url);
  const fromCode = await redeem(answer);
  expect(await outcome(redeem(answer))).toBe("invalid_grant");
  expect(await app.standing(fromCode)).toEqual(ended);

  const first = await app.signIn(ada);
  const second = await app.refresh(first);
  world.advance(30 * secondMs);
  expect(await outcome(app.refresh(first))).toBe("invalid_grant");
  expect(await app.standing(second)).toEqual(ended);

  expect(await app.standing(bystander)).toEqual(working);
  expect(await world.auditRows({ action: "oidc.token_reused", targetId: ada.id })).toHaveLength(2);
});

test("under concurrent calls to two instances, a code works once, and a refresh token for all", async () => {
  const other = await new ProviderServer(world).start(await world.anotherInstance());
  const apps = [app, await other.connect(app.id, app.secret)];
  const race = async (call) =>
    (await Promise.all(Array.from({ length: 8 }, (_, index) => outcome(call(apps[index % 2]))))).sort();
  const ada = await quickCustomer(world);

  const { url, redeem } = await app.begin();
  const answer = await other.visit(ada, url);
  expect(await race((by) => redeem(answer, {}, by))).toEqual(oneWinner(8, "invalid_grant").sort());

  const tokens = await app.signIn(ada);
  const handedOut = await Promise.all(
    Array.from({ length: 8 }, (_, index) => apps[index % 2].refresh(tokens)),
  );
  world.advance(29 * secondMs);
  handedOut.push(await app.refresh(tokens));
  world.advance(secondMs);
  for (const each of handedOut) expect(await app.standing(each)).toEqual(working);
  // The grace runs from the first use, not from the latest.
  expect(await outcome(app.refresh(tokens))).toBe("invalid_grant");
  expect(await outcome(app.userinfo(handedOut[0]))).toBe("invalid_token");
  await other.stop();
});

test("a code needs its verifier, its client, that client's secret and its address, within a minute", async () => {
  const ada = await quickCustomer(world);
  const { url, redeem } = await app.begin();
  const answer = await provider.visit(ada, url);
  const [{ hash }] = await world.db
    .$client`select encode(secret_hash, 'hex') as hash from keyfold.oidc_clients where id = ${app.id}`;

  expect(await outcome(redeem(answer, { pkceCodeVerifier: client.randomPKCECodeVerifier() }))).toBe(
    "invalid_grant",
  );
  expect(await outcome(redeem(answer, {}, await provider.register()))).toBe("invalid_grant");
  for (const secret of ["wrong", hash, null])
    expect(await outcome(redeem(answer, {}, await provider.connect(app.id, secret)))).toBe("invalid_client");
  expect(await outcome(redeem(new URL(`${callback}/other${answer.search}`)))).toBe("invalid_grant");
  const tokens = await redeem(answer);
  expect(await outcome(app.userinfo({ ...tokens, access_token: tokens.refresh_token }))).toBe(
    "invalid_token",
  );

  const late = await app.begin();
  const lateAnswer = await provider.visit(ada, late.url);
  world.advance(minuteMs);
  expect(await outcome(late.redeem(lateAnswer))).toBe("invalid_grant");
});

test.each([
  ["redirect_uri", `${callback}/more`, "invalid_redirect_uri"],
  ["redirect_uri", "https://other.example/<script>", "invalid_redirect_uri"],
  ["client_id", "no\0body", "invalid_client"],
  ["state", "x".repeat(6000), "invalid_request"],
])("a wrong %s gets a page, and no redirect (%#)", async (name, value, problem) => {
  const reply = await provider.fetch((await app.begin({ [name]: value })).url);
  expect([reply.status, reply.headers.get("location")]).toEqual([400, null]);
  expect(await reply.text()).toContain(`url=/app-problem?problem=${problem}"`);
});

test("PKCE is required of a public client and where asked for, and no other flow is offered", async () => {
  const strict = [
    await provider.register({ type: "public" }),
    await provider.register({ requirePkce: true }),
  ];
  const ada = await quickCustomer(world);
  for (const [changed, error] of [
    [{ code_challenge: "", code_challenge_method: "" }, "invalid_request"],
    [{ code_challenge_method: "plain" }, "invalid_request"],
    [{ response_type: "id_token" }, "unsupported_response_type"],
  ]) {
    for (const each of strict) {
      const { href } = await provider.visit(ada, (await each.begin(changed)).url);
      expect(href).toContain(`error=${error}`);
      expect(href).not.toContain("code=");
    }
  }
});

test("a stranger is sent to sign in and back, at the cost of no stored row", async () => {
  const browser = world.otherBrowserOf(await quickCustomer(world));
  const { url, redeem } = await app.begin();
  const page = await provider.visit(browser, url);
  expect(page.pathname).toBe("/sign-in");
  expect(await tablesHolding(world, url.searchParams.get("state"))).toEqual([]);
  expect((await provider.fetch(nextOf(page).replace("/resume/e", "/resume/f"))).status).toBe(400);

  await browser.signIn();
  expect(await outcome(redeem(await provider.visit(browser, nextOf(page))))).toBe("ok");
});

test("prompt=none answers without a page, and neither an API token nor another's hint gets a code", async () => {
  const [ada, bob] = [await quickCustomer(world), await quickCustomer(world)];
  const { id_token: hint } = await app.signIn(ada, { prompt: "none" });
  expect(await outcome(app.signIn(world.browser(), { prompt: "none" }))).toBe("login_required");
  expect(await outcome(app.signIn(bob, { id_token_hint: hint }))).toBe("login_required");

  const { token } = await ada.api.auth.apiToken.mutate({ response: await ada.assertion() });
  const headers = { authorization: bearerOf(world, token).headers.authorization, cookie: "_session=current" };
  const reply = await provider.fetch((await app.begin()).url, { headers });
  expect(reply.headers.get("location")).toMatch(/^\/sign-in\?/);
});

test.each([{ prompt: "login" }, { prompt: "select_account" }, { max_age: "0" }, { max_age: "30" }])(
  "%o gives no code until a passkey has been used",
  async (parameters) => {
    const ada = await quickCustomer(world);
    world.advance(31 * secondMs);
    expect(await outcome(app.signIn(ada, { max_age: "31" }))).toBe("ok");

    const { url, redeem } = await app.begin(parameters);
    const page = await provider.visit(ada, url);
    expect(page.pathname).toBe("/confirm");
    expect((await provider.visit(ada, nextOf(page))).pathname).toBe("/confirm");

    world.advance(secondMs);
    await ada.stepUp();
    const tokens = await redeem(await provider.visit(ada, nextOf(page)));
    expect(tokens.claims().auth_time).toBe(seconds(world.now));

    world.advance(hourMs);
    expect((await provider.visit(ada, nextOf(page))).pathname).toBe("/confirm");
  },
);

test("a form posted from another site is sent round once for the cookie, and then answered", async () => {
  const ada = await quickCustomer(world);
  const { url, redeem } = await app.begin();
  const headers = { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" };
  const reply = await provider.fetch(url.pathname, { method: "POST", body: url.searchParams, headers });
  const [, onward] = /url=([^"]+)/.exec(await reply.text());
  expect(await outcome(redeem(await provider.visit(ada, onward)))).toBe("ok");
});

test("a public client needs no secret, and only its own pages may call from a browser", async () => {
  const spa = await provider.register({ type: "public" });
  const { access_token: token } = await spa.refresh(await spa.signIn(await quickCustomer(world)));
  const from = async (origin) => {
    const reply = await provider.fetch("/oidc/userinfo", {
      headers: { origin, authorization: `Bearer ${token}` },
    });
    return [reply.status, reply.headers.get("access-control-allow-origin")];
  };
  expect(await from("https://app.example")).toEqual([200, "https://app.example"]);
  expect(await from("https://other.example")).toEqual([400, null]);
});

test("no spoilt parameter or header causes a 500", async () => {
  const ada = await quickCustomer(world);
  const { url } = await app.begin({ max_age: "60", prompt: "consent", response_mode: "query" });
  const { cookie } = ada.incoming().headers;
  const own = { client_id: app.id, client_secret: app.secret };
  const requests = [
    [
      "authorize",
      {
        ...Object.fromEntries(url.searchParams),
        id_token_hint: "",
        resource: "",
        login_hint: "",
        ui_locales: "",
      },
    ],
    ["logout", { client_id: app.id, id_token_hint: "", post_logout_redirect_uri: "", state: "" }],
    ["token", { ...own, grant_type: "authorization_code", code: "a", code_verifier: "a" }],
    ["token", { ...own, grant_type: "refresh_token", refresh_token: "a" }],
    ["token", { ...own, grant_type: "refresh_token", refresh_token: "a", scope: "a", resource: "a" }],
    ["introspect", { ...own, token: "a" }],
    ["device", { ...own, scope: "a", resource: "a" }],
    ["revoke", { ...own, token: "a" }],
    ["userinfo", { access_token: "a" }],
  ];
  const oddToken = (claims) => `e30.${Buffer.from(claims).toString("base64url")}.a`;
  for (const [path, fields] of requests) {
    for (const name of Object.keys(fields)) {
      for (const value of ["\0'%é\n", "__proto__", oddToken('{"aud":[1]}'), oddToken("null")]) {
        const body = new URLSearchParams({ ...fields, [name]: value });
        const { status } = await provider.fetch(`/oidc/${path}`, {
          method: "POST",
          body,
          headers: { cookie },
        });
        expect(status, `${path} ${body}`).toBeLessThan(500);
      }
    }
  }
  const headers = { authorization: "Basic %:%", "content-type": "text/plain" };
  expect((await provider.fetch("/oidc/token", { method: "POST", body: "{", headers })).status).toBe(400);
  expect((await provider.fetch(url, { method: "OPTIONS", headers: { cookie } })).status).toBe(405);
});

test("no code is issued without its audit row", async () => {
  const ada = await quickCustomer(world);
  await expect(withFailingAudit(world.db, () => app.signIn(ada))).rejects.toThrow("No redirect, but 500");
  expect(
    await world.db.$client`
    select from keyfold.oidc_grants join keyfold.sessions on sessions.id = session_id where sessions.user_id = ${ada.id}`,
  ).toHaveLength(0);
});

test("a client in a loop is slowed, and loses no token by it", async () => {
  const config = { limits: { perClient: { calls: 1, perMinutes: 1 } } };
  const strict = await new ProviderServer(world).start(await world.anotherInstance({ config }));
  const [ada, looping] = [await quickCustomer(world), await strict.connect(app.id, app.secret)];
  const tokens = await looping.refresh(await looping.signIn(ada));
  expect(await outcome(looping.signIn(ada))).toBe("temporarily_unavailable");
  expect(await outcome(looping.refresh(tokens))).toBe("temporarily_unavailable");
  world.advance(minuteMs);
  expect(await looping.standing(tokens)).toEqual(working);
  await strict.stop();
});
