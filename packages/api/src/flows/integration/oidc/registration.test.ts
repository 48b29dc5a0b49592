import { beforeAll, expect, test } from "vitest";
import { dayMs, useWorld } from "../../../testing";
import {
  callback,
  nextOf,
  outcome,
  ProviderServer,
  useProvider,
  verifyAccessToken,
} from "../../../testing/oidc";
import { recovered, tablesHolding } from "../../../testing/privacy";
import { bearerOf, expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { clientCommands } from "./clients/client-commands";

const world = useWorld({ config: { oidc: { registration: true } } });
const provider = useProvider(world);
const resource = "https://notes.example/mcp";
beforeAll(async () => void (await provider.register({ audience: "https://api.example" })));

async function register(metadata = {}, at = provider) {
  const body = JSON.stringify({ redirect_uris: [callback], token_endpoint_auth_method: "none", ...metadata });
  const reply = await at.fetch("/oidc/register", {
    method: "POST",
    body,
    headers: { "content-type": "application/json" },
  });
  return { status: reply.status, ...(await reply.json()) };
}

async function stranger(metadata = {}) {
  const { client_id: id, client_secret: secret = null } = await register(metadata);
  return provider.connect(id, secret);
}

async function allowed(app, person, parameters = {}) {
  const { url, redeem } = await app.begin(parameters);
  return redeem(await provider.answer(person, await provider.visit(person, url)));
}

test("registration is refused, and not advertised, while it is off", async () => {
  const closed = await new ProviderServer(world).start(await world.anotherInstance({ config: {} }));
  const metadataOf = async (at) => (await at.fetch("/.well-known/oauth-authorization-server")).json();
  expect(await register({}, closed)).toMatchObject({
    status: 404,
    error_description: expect.stringContaining("is off"),
  });
  expect(await metadataOf(closed)).not.toHaveProperty("registration_endpoint");
  expect(await metadataOf(provider)).toHaveProperty("registration_endpoint");
  await closed.stop();
});

test("a client that registered itself is always asked about, and learns only what the page shows", async () => {
  const app = await stranger({ client_name: "Assistant", scope: "mcp:tools" });
  const ada = await recovered(world, await quickCustomer(world, "Ada"));
  const { url, redeem } = await app.begin({ resource, scope: "openid profile offline_access mcp:tools" });
  const page = await provider.visit(ada, url);
  expect(await ada.api.auth.apps.inspectRequest.mutate({ next: nextOf(page) })).toMatchObject({
    ...{ name: "Assistant", selfRegistered: true, host: "app.example", resource },
    ...{ scopes: ["openid", "profile"], offlineDays: null },
  });

  const tokens = await app.refresh(await redeem(await provider.answer(ada, page)));
  expect(await app.userinfo(tokens)).toEqual({ sub: ada.id, name: "Ada" });
  for (const claims of [tokens.claims(), await verifyAccessToken(provider, tokens.access_token, resource)])
    expect(JSON.stringify(claims)).not.toMatch(/@|role|restricted/);
  expect(await outcome(app.signIn(ada, { prompt: "none" }))).toBe("consent_required");
  expect(await app.userinfo(await allowed(app, ada, { scope: "mcp:tools" }))).toEqual({ sub: ada.id });
  expect((await provider.visit(ada, `/oidc/logout?id_token_hint=${tokens.id_token}`)).pathname).toBe(
    "/sign-out",
  );
});

test("an API token cannot answer the consent page in the person's place", async () => {
  const [app, ada] = [await stranger(), await quickCustomer(world)];
  const page = await provider.visit(ada, (await app.begin()).url);
  const { token } = await ada.api.auth.apiToken.mutate({ response: await ada.assertion() });
  const answer = { next: nextOf(page), allow: true };
  await expectRefusal(bearerOf(world, token).api.auth.apps.answerRequest.mutate(answer), "forbidden");
});

test("it gets no other client's audience, no resource that the page did not show, and nobody's token details", async () => {
  const [app, ada] = [await stranger({ token_endpoint_auth_method: undefined }), await quickCustomer(world)];
  for (const taken of ["https://api.example", "https://API.example:443/", "urn:x", "http://plain.example/"])
    expect(await outcome(app.signIn(ada, { resource: taken }))).toBe("invalid_target");
  const { url } = await app.begin({ resource });
  expect((await provider.visit(ada, `${url}&resource=https://more.example`)).search).toContain(
    "invalid_target",
  );
  expect((await provider.visit(ada, app.plainRequest())).search).toContain("PKCE");

  for (const shown of [{ resource }, {}]) {
    const { refresh_token } = await allowed(app, ada, shown);
    const reply = await app.post("token", {
      grant_type: "refresh_token",
      refresh_token,
      resource: "https://more.example",
    });
    expect(reply.error).toBe("invalid_target");
  }
  const { access_token: token } = await (await provider.register()).signIn(ada);
  expect(await app.post("introspect", { token })).toEqual({ active: false });
  expect(await tablesHolding(world, app.secret)).toEqual([]);
});

test.each([
  [{ jwks_uri: "https://app.example/keys" }, "fetches nothing"],
  [{ sector_identifier_uri: "https://app.example/sector" }, "fetches nothing"],
  [{ backchannel_logout_uri: "https://app.example/out" }, "fetches nothing"],
  [{ request_uris: ["https://app.example/request"] }, "fetches nothing"],
  [{ grant_types: ["authorization_code", "client_credentials"] }, "may only be"],
  [{ grant_types: ["urn:ietf:params:oauth:grant-type:device_code"] }, "must include"],
  [{ response_types: ["token"] }, "may only be"],
  [{ redirect_uris: ["javascript:alert(1)"] }, "https://"],
  [{ redirect_uris: undefined }, "redirect_uris"],
  [{ client_name: "a\0b" }, "client_name"],
])("%j is refused", async (metadata, cause) => {
  expect(await register(metadata)).toMatchObject({
    status: 400,
    error_description: expect.stringContaining(cause),
  });
});

test("the reply lists only what the client was given", async () => {
  const grant_types = ["authorization_code", "urn:ietf:params:oauth:grant-type:device_code"];
  const reply = await register({
    grant_types,
    client_id: "chosen",
    logo_uri: "https://app.example/logo",
    audience: resource,
  });
  expect(reply).toMatchObject({ status: 201, grant_types: ["authorization_code", "refresh_token"] });
  expect(JSON.stringify(reply)).not.toMatch(/chosen|logo_uri|audience/);
  expect(await (await provider.connect(reply.client_id, null)).post("device")).toMatchObject({
    error_description: expect.stringContaining("not allowed"),
  });
});

test("registrations are limited, and pruned when unused or long idle", async () => {
  const config = { oidc: { registration: true }, limits: { perClient: { calls: 1, perMinutes: 1 } } };
  const strict = await new ProviderServer(world).start(
    await world.anotherInstance({ config }),
    "203.0.113.9",
  );
  expect([(await register({}, strict)).status, (await register({}, strict)).status]).toEqual([201, 429]);
  await strict.stop();

  const [unused, used, own] = [await stranger(), await stranger(), await provider.register()];
  await allowed(used, await quickCustomer(world));
  async function keptAfter(days) {
    world.advance(days * dayMs);
    for (const job of ["apply-retention", "tend-oidc"]) await world.runJob(job);
    const ids = (await clientCommands.list(world.services)).map(({ id }) => id);
    return [unused, used, own].map(({ id }) => ids.includes(id));
  }
  expect(await keptAfter(1)).toEqual([false, true, true]);
  expect(await keptAfter(89)).toEqual([false, false, true]);
});
