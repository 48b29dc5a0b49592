import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import * as client from "openid-client";
import { beforeAll, expect, test } from "vitest";
import { minuteMs, type Person, useWorld } from "../../../testing";
import {
  type App,
  callback,
  ended,
  nextOf,
  outcome,
  useProvider,
  verifyAccessToken,
  working,
} from "../../../testing/oidc";
import { tablesHolding } from "../../../testing/privacy";
import { quickCustomer } from "../../../testing/sign-in";
import { clientCommands } from "./clients/client-commands";

const world = useWorld();
const provider = useProvider(world);
const api = "https://api.example";
let app: App;
let ada: Person;
beforeAll(async () => {
  [app, ada] = [await provider.register(), await quickCustomer(world, "Ada")];
});

test("a client with a secret may leave PKCE out, but not half of it", async () => {
  const verifier = client.randomPKCECodeVerifier();
  const challenge = {
    code_challenge: await client.calculatePKCECodeChallenge(verifier),
    code_challenge_method: "S256",
  };
  expect(await app.standing(await app.plainSignIn(ada))).toEqual(working);
  expect(await app.plainSignIn(ada, challenge)).toMatchObject({ error: "invalid_grant" });
  expect(await app.plainSignIn(ada, {}, { code_verifier: verifier })).toMatchObject({
    error: "invalid_request",
  });
});

test("a client stored before there were options keeps its rules", async () => {
  const id = crypto.randomUUID();
  await world.db.$client`
    insert into keyfold.oidc_clients (id, name, redirect_uris, post_logout_redirect_uris, created_at)
    values (${id}, 'Old', '{http://localhost:4000/back}', '{}', now())`;
  expect((await clientCommands.list(world.services)).find((each) => each.id === id)).toMatchObject({
    requirePkce: true,
    groups: null,
  });
  const old = await provider.connect(id, null);
  expect(await outcome(old.signIn(ada, { redirect_uri: "http://localhost:4000/back" }))).toBe("ok");
  await expect(old.signIn(ada, { redirect_uri: "http://localhost:4001/back" })).rejects.toThrow(
    "invalid_redirect_uri",
  );
});

test.each([
  [{}, "email profile"],
  [{ scope: "read:user" }, "email profile"],
  [{ scope: "email", nonce: "n", max_age: "9999" }, "email"],
])("%o works as plain OAuth 2, userinfo included", async (parameters, scope) => {
  const tokens = await app.plainSignIn(ada, parameters);
  expect([tokens.scope, tokens.id_token]).toEqual([scope, undefined]);
  expect(await app.userinfo(await app.refresh(tokens))).toMatchObject({ sub: ada.id, email: ada.email });
});

test("a refresh ignores the scopes that the sign-in ignored, and gains none", async () => {
  const scope = "openid email offline_access api.read";
  const tokens = await app.signIn(ada, { scope });
  const refresh = (asked) =>
    app.post("token", { grant_type: "refresh_token", refresh_token: tokens.refresh_token, scope: asked });
  for (const asked of [scope, "api.read"])
    expect(await refresh(asked)).toMatchObject({ scope: "openid email" });
  expect(await refresh("openid")).toMatchObject({ scope: "openid" });
  expect(await refresh("openid groups")).toMatchObject({ error: "invalid_scope" });
});

test("the claims follow the account, and a fixed one overrides the role everywhere", async () => {
  const supabase = await provider.register({ claims: { role: "authenticated", tier: "a=b" }, audience: api });
  const bob = await quickCustomer(world);
  await world.db.update(users).set({ externalId: "42", language: "fr" }).where(eq(users.id, bob.id));
  world.advance(minuteMs);
  await bob.api.gdpr.profile.mutate({ displayName: "Bob" });
  const renamedAt = Math.floor(world.now.getTime() / 1000);
  world.advance(minuteMs);
  await (await world.operator("support")).api.operator.customers.get.query({ userId: bob.id });

  const tokens = await supabase.signIn(bob, { scope: "openid profile groups" });
  const claims = {
    ...{ sub: bob.id, preferred_username: bob.email, locale: "fr", external_id: "42", groups: [] },
    ...{ updated_at: renamedAt, role: "authenticated", tier: "a=b" },
  };
  expect(tokens.claims()).toMatchObject({ ...claims, amr: ["pop", "user", "mfa"] });
  expect(await supabase.userinfo(tokens)).toMatchObject(claims);
  expect(await verifyAccessToken(provider, tokens.access_token, api)).toMatchObject(claims);
  const narrow = await supabase.signIn(bob, { scope: "openid" });
  expect(await supabase.userinfo(narrow)).toEqual({
    sub: bob.id,
    external_id: "42",
    role: "authenticated",
    tier: "a=b",
  });
  expect((await app.signIn(bob)).claims()).toMatchObject({ role: "user" });
});

test("an audience gives JWT access tokens for that API alone", async () => {
  const [spa, other] = [
    await provider.register({ audience: api }),
    await provider.register({ audience: "urn:billing" }),
  ];
  const tokens = await spa.refresh(await spa.signIn(ada));
  expect(await verifyAccessToken(provider, tokens.access_token, api)).toMatchObject({
    sub: ada.id,
    client_id: spa.id,
    scope: "openid email profile",
    jti: expect.any(String),
  });
  await expect(verifyAccessToken(provider, tokens.access_token, "urn:billing")).rejects.toThrow('"aud"');
  await expect(verifyAccessToken(provider, tokens.id_token, spa.id)).rejects.toThrow('"typ"');
  expect(await tablesHolding(world, tokens.access_token.split(".")[2])).toEqual([]);

  const named = await spa.signIn(ada, { resource: `${api}/` });
  expect((await verifyAccessToken(provider, named.access_token, api)).aud).toBe(api);
  for (const asker of [other, app]) {
    expect(await outcome(asker.signIn(ada, { resource: api }))).toBe("invalid_target");
    const { refresh_token } = await asker.signIn(ada);
    const reply = await asker.post("token", { grant_type: "refresh_token", refresh_token, resource: api });
    expect(reply.error).toBe("invalid_target");
  }
  // As before there were audiences, a client without one may name a resource that is nobody's, to no effect.
  expect((await app.signIn(ada, { resource: "https://else.example" })).access_token).not.toContain(".");

  expect(await spa.post("revoke", { token: tokens.access_token })).toEqual({});
  expect(await spa.standing(tokens)).toEqual(ended);
  await clientCommands.update(world.services, { id: spa.id, audience: "https://v2.example" });
  expect(await spa.standing(named)).toEqual(ended);
});

test("introspection tells a client with a secret whose token it is, while it lasts", async () => {
  const [spa, server] = [await provider.register({ type: "public" }), await provider.register()];
  const tokens = await spa.signIn(ada);
  const asked = { token: tokens.access_token };
  expect(await server.post("introspect", asked)).toMatchObject({
    active: true,
    client_id: spa.id,
    sub: ada.id,
  });
  expect(await spa.post("introspect", asked)).toEqual({ active: false });
  expect(await server.post("introspect", { token: tokens.refresh_token })).toEqual({ active: false });
  expect(await server.post("introspect", { ...asked, client_secret: "wrong" })).toMatchObject({
    error: "invalid_client",
  });

  const body = new URLSearchParams({ ...asked, client_id: spa.id });
  const revoked = await provider.fetch("/oidc/revoke", { method: "POST", body });
  expect([revoked.status, revoked.headers.get("content-type")]).toEqual([200, null]);
  expect(await server.post("introspect", asked)).toEqual({ active: false });
});

test("client credentials are off unless named, speak for no person, and end with the secret", async () => {
  const grant = { grant_type: "client_credentials", scope: "openid email" };
  expect(await app.post("token", grant)).toMatchObject({ error: "unauthorized_client" });
  const fields = { redirectUris: [], grants: ["client_credentials"] };
  const [job, signed] = [
    await provider.register(fields),
    await provider.register({ ...fields, audience: api, claims: { role: "job" } }),
  ];

  const jwt = await verifyAccessToken(provider, (await signed.post("token", grant)).access_token, api);
  expect(jwt).toMatchObject({ sub: signed.id, client_id: signed.id, role: "job" });
  expect(await job.post("token", { ...grant, resource: api })).toMatchObject({ error: "invalid_target" });

  const [first, second] = [await job.post("token", grant), await job.post("token", grant)];
  const check = ({ access_token: token }) => app.post("introspect", { token });
  expect(await check(first)).toMatchObject({ active: true, client_id: job.id });
  expect(await check(first)).not.toHaveProperty("sub");
  expect(await outcome(job.userinfo(first))).toBe("invalid_token");
  await job.post("revoke", { token: first.access_token });
  expect([(await check(first)).active, (await check(second)).active]).toEqual([false, true]);
  await clientCommands.rotateSecret(world.services, { id: job.id });
  expect(await check(second)).toEqual({ active: false });
});

test("prompt=create leads to sign-up, and the hints go along", async () => {
  const hints = { login_hint: "Ada@Example.com", ui_locales: "fr-CA de" };
  const page = await provider.visit(world.browser(), app.plainRequest({ prompt: "create", ...hints }));
  expect(page.pathname).toBe("/sign-up");
  expect(Object.fromEntries(page.searchParams)).toMatchObject({ ...hints, login_hint: "ada@example.com" });
  expect((await provider.visit(await quickCustomer(world), nextOf(page))).href).toContain(
    `${callback}?code=`,
  );

  const odd = await provider.visit(world.browser(), app.plainRequest({ login_hint: "Call 555-0100 now" }));
  expect([odd.pathname, odd.searchParams.get("login_hint")]).toEqual(["/sign-in", null]);
});
