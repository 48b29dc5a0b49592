import { beforeAll, expect, test } from "vitest";
import { minuteMs, type Person, useWorld } from "../../../../testing";
import { type App, nextOf, outcome, useProvider } from "../../../../testing/oidc";
import { quickCustomer } from "../../../../testing/sign-in";

const world = useWorld();
const provider = useProvider(world);
const [loopback, scheme] = ["http://127.0.0.1/back", "app.immich:///oauth-callback"];
let app: App;
let ada: Person;
beforeAll(async () => {
  app = await provider.register({ name: "Photos", type: "public", redirectUris: [loopback, scheme] });
  ada = await quickCustomer(world);
});

test.each([
  ["http://127.0.0.1:49152/back", "127.0.0.1:49152"],
  [scheme, "app.immich:"],
])("%s gets a code only once the person has allowed it", async (address, host) => {
  const { url, redeem } = await app.begin({ redirect_uri: address });
  const page = await provider.visit(ada, url);
  expect(page.pathname).toBe("/consent");
  expect((await provider.visit(ada, nextOf(page))).pathname).toBe("/consent");
  expect(await ada.api.auth.apps.inspectRequest.mutate({ next: nextOf(page) })).toMatchObject({
    name: "Photos",
    host,
    scopes: ["openid", "email", "profile"],
  });
  expect(await outcome(redeem(await provider.answer(ada, page, false)))).toBe("access_denied");
  const answer = await provider.answer(ada, page);
  expect(answer.href.split("?")[0]).toBe(address);
  expect(await outcome(redeem(answer))).toBe("ok");
  expect(await outcome(app.signIn(ada, { redirect_uri: address, prompt: "none" }))).toBe("consent_required");
});

test("an exact http address never asks", async () => {
  expect(await outcome(app.signIn(ada, { redirect_uri: loopback, prompt: "consent" }))).toBe("ok");
});

test.each([
  "http://127.0.0.1:49152/other",
  "http://localhost:49152/back",
  "http://127.0.0.1:99999/back",
  "http://127.0.0.1:80@evil.example/back",
  "http://127.0.0.1.evil.example/back",
  "https://127.0.0.1:49152/back",
  `${scheme}/more`,
])("%s is refused", async (address) => {
  await expect(app.signIn(ada, { redirect_uri: address })).rejects.toThrow("invalid_redirect_uri");
});

test("a client with a secret is held to its port", async () => {
  const server = await provider.register({ redirectUris: [loopback] });
  await expect(server.signIn(ada, { redirect_uri: "http://127.0.0.1:1/back" })).rejects.toThrow(
    "invalid_redirect_uri",
  );
});

test("an answer serves only the session that gave it, and only for a minute", async () => {
  const page = await provider.visit(ada, (await app.begin({ redirect_uri: scheme })).url);
  const { next } = await ada.api.auth.apps.answerRequest.mutate({ next: nextOf(page), allow: true });
  expect((await provider.visit(await quickCustomer(world), next)).pathname).toBe("/consent");
  world.advance(minuteMs);
  expect((await provider.visit(ada, next)).pathname).toBe("/consent");
});

test("a scheme of the app's own does not let sandboxed pages call", async () => {
  const from = async (origin) => {
    const body = new URLSearchParams({ client_id: app.id, token: "a" });
    return (await provider.fetch("/oidc/revoke", { method: "POST", body, headers: { origin } })).status;
  };
  expect([await from("null"), await from("http://127.0.0.1:5173")]).toEqual([400, 200]);
});
