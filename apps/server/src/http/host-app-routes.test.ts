import { configSchema, type ConfigInput, createServices } from "@keyfold/api";
import { bearerOf, type Browser, quickCustomer, useWorld } from "@keyfold/api/testing";
import { describe, expect, test } from "vitest";
import { useListeners } from "../testing/listeners";

const [shop, blog, stranger] = [
  "https://shop.example.com",
  "https://blog.example.com",
  "https://wiki.example.com",
];
const sha256 = `${"fb:".repeat(31)}ff`;
const androidOrigin = `android:apk-key-hash:${Buffer.from(sha256.replaceAll(":", ""), "hex").toString("base64url")}`;
const site = {
  customer: { rpId: "example.com", origins: ["https://id.example.com"] },
  operator: { rpId: "console.example.com", origins: ["https://console.example.com"] },
} as const;
const world = useWorld({
  site,
  config: {
    embed: { origins: [shop, blog] },
    forwardAuth: { origins: [stranger] },
    nativeApps: { ios: ["ABCDE12345.com.example.shop"], android: [{ package: "com.example.shop", sha256 }] },
  },
});
const send = useListeners(world);

const preflight = (browser: Browser, path: string, origin: string) =>
  send(browser, `OPTIONS ${path}`, {
    headers: {
      origin,
      "access-control-request-method": "POST",
      "access-control-request-headers": "content-type,x-other",
    },
  });
const corsOf = ({ headers }: { headers: object }) =>
  Object.keys(headers).filter((name) => name.startsWith("access-control-"));
const pageSession = async (browser: Browser, origin: string) =>
  (await send(browser, "GET /api/auth/embed/session", { headers: { origin } })).json();
const check = async (...checks: object[]) =>
  (await send(world.browser(), "POST /api/auth/guard/check", { body: { checks } }))
    .json()
    .sessions.map((session: { user: { id: string } } | null) => session?.user.id ?? null);

test("a listed origin gets CORS with credentials, on refusals too, and signs in and out", async () => {
  const person = await quickCustomer(world);
  const allowed = {
    "access-control-allow-origin": shop,
    "access-control-allow-credentials": "true",
    vary: "Origin",
  };
  expect(await preflight(person, "/trpc/auth.login.options", shop)).toMatchObject({
    statusCode: 204,
    headers: { ...allowed, "access-control-allow-headers": "content-type,x-other" },
  });
  person.headers.origin = shop;
  await person.api.auth.logout.mutate();
  expect(await send(person, "GET /api/auth/session")).toMatchObject({ statusCode: 401, headers: allowed });
  expect(await person.signIn({ origin: shop })).toMatchObject({ userId: person.id });
  for (const path of ["/", "/inbox.json", "/healthz"])
    expect(corsOf(await send(person, `GET ${path}`))).toEqual([]);
});

test.each([
  stranger,
  "https://shop.example.com:8443",
  "http://shop.example.com",
  `${shop}.example.org`,
  "null",
])("%s gets no CORS, no pass and no ceremony", async (origin) => {
  const person = await quickCustomer(world);
  expect(corsOf(await preflight(person, "/trpc/auth.login.options", origin))).toEqual([]);
  const reply = await send(person, "GET /api/auth/embed/session", { headers: { origin } });
  expect([corsOf(reply), reply.json().passCookie]).toEqual([[], null]);
  // Its own server may relay the calls, but the browser signs the origin in.
  await expect(person.signIn({ origin })).rejects.toMatchObject({ data: { reason: "passkey_rejected" } });
  person.headers.origin = origin;
  await expect(person.signIn()).rejects.toMatchObject({ data: { reason: "origin_not_allowed" } });
});

test("a listed origin cannot reach the console", async () => {
  const operator = await world.operator("superadmin");
  await expect(operator.signIn({ origin: shop })).rejects.toMatchObject({
    data: { reason: "passkey_rejected" },
  });
  operator.headers.origin = shop;
  expect(corsOf(await preflight(operator, "/trpc/operator.auth.loginOptions", shop))).toEqual([]);
  expect(corsOf(await send(operator, "GET /trpc/app.info"))).toEqual([]);
  await expect(operator.signIn()).rejects.toMatchObject({ data: { reason: "origin_not_allowed" } });
});

test("a page's pass opens its own app alone, until the session ends, and no API token buys one", async () => {
  const person = await quickCustomer(world);
  const { session, passCookie } = await pageSession(person, shop);
  expect(session.user.id).toBe(person.id);
  const [cookie] = passCookie.split(";");
  expect(await check({ cookie, app: shop }, { cookie, app: blog }, { cookie }, { cookie, app: "x" })).toEqual(
    [person.id, null, null, null],
  );
  expect((await send(world.browser(), "GET /api/auth/session", { headers: { cookie } })).statusCode).toBe(
    401,
  );

  const { token } = await person.api.auth.apiToken.mutate({ response: await person.assertion() });
  expect(await pageSession(bearerOf(world, token), shop)).toEqual({
    session: null,
    passCookie: expect.stringContaining("=; Max-Age=0"),
  });
  expect(await check({ authorization: `Bearer ${token}` })).toEqual([person.id]);

  await person.api.auth.logout.mutate();
  expect(await check({ cookie, app: shop })).toEqual([null]);
});

test("a verification link leads back only to a listed app, at a listed app's wish", async () => {
  const ask = (origin: string, body: unknown) =>
    send(world.browser(), "POST /api/auth/embed/return", { headers: { origin }, body });
  const cookie = (await ask(shop, { returnTo: `${shop}/cart` })).headers["set-cookie"];
  expect(decodeURIComponent(String(cookie))).toContain(
    `__Host-keyfold_next=/api/auth/forward/start?returnTo=${encodeURIComponent(`${shop}/cart`)};`,
  );
  const refusals = [
    ask(stranger, { returnTo: shop }),
    ask(shop, { returnTo: "https://example.org/" }),
    ask(shop, "{"),
    ask(shop, {}),
  ];
  expect((await Promise.all(refusals)).map((reply) => reply.json().error.data.reason)).toEqual([
    "origin_not_allowed",
    "return_not_allowed",
    "invalid_input",
    "invalid_input",
  ]);
});

test("native apps are vouched for, and sign in from their own origins", async () => {
  const person = await quickCustomer(world);
  const apple = await send(person, "GET /.well-known/apple-app-site-association");
  expect(apple.headers["content-type"]).toContain("application/json");
  expect(apple.json()).toEqual({ webcredentials: { apps: ["ABCDE12345.com.example.shop"] } });
  expect((await send(person, "GET /.well-known/assetlinks.json")).json()).toEqual([
    {
      relation: expect.arrayContaining(["delegate_permission/common.get_login_creds"]),
      target: {
        namespace: "android_app",
        package_name: "com.example.shop",
        sha256_cert_fingerprints: [sha256.toUpperCase()],
      },
    },
  ]);
  for (const origin of [androidOrigin, "https://example.com"]) {
    expect(await person.signIn({ origin })).toMatchObject({ userId: person.id });
    expect(corsOf(await preflight(person, "/trpc/auth.login.options", origin))).toEqual([]);
  }
  await expect(person.signIn({ origin: `android:apk-key-hash:${"A".repeat(43)}` })).rejects.toThrow();
});

describe("settings that could not work are refused at the start", () => {
  const start = async (config: ConfigInput) =>
    createServices({
      ...world.services,
      secrets: ["unused"],
      site: { ...world.services.site, ...site },
      config: configSchema.parse(config),
    });

  test.each<[ConfigInput, string]>([
    [{ embed: { origins: ["https://example.org"] } }, 'is not under the RP ID "example.com"'],
    [{ embed: { origins: ["https://notexample.com"] } }, "is not under the RP ID"],
    [{ embed: { origins: ["https://console.example.com"] } }, "is the console's origin"],
    [{ embed: { origins: ["https://*.example.com"] } }, "no path or wildcard"],
    [{ nativeApps: { ios: ["com.example.shop"] } }, "a team id and a bundle id"],
    [{ nativeApps: { android: [{ package: "com.example.shop", sha256: "abcd" }] } }, "colon-separated hex"],
  ])("%j", (config, message) => expect(start(config)).rejects.toThrow(message));
});
