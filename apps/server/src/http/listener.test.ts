import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { Resources } from "../resources";
import { createFolder, post, startTestServer } from "../testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());
const logo = join(createFolder(resources, { "logo.svg": "<svg/>" }), "logo.svg");
const server = await startTestServer(
  resources,
  { TRUSTED_PROXIES: "127.0.0.1, ::1" },
  { branding: { logo }, limits: { perClient: { calls: 2 } } },
);
const { customer, operator } = server;

async function expectFailure(pending, status, reason) {
  const response = await pending;
  const body = await response.text();
  const { data } = JSON.parse(body).error;
  expect({ status: response.status, ...data }).toMatchObject({
    status,
    httpStatus: status,
    reason,
    requestId: response.headers.get("x-request-id"),
  });
  expect(response.headers.get("cache-control")).toBe("no-store");
  expect(body).not.toMatch(/stack|node_modules/);
  return response;
}

const recover = (email, client) =>
  post(`${customer}/trpc/auth.recovery.start`, { email }, { "x-forwarded-for": client });
const batch = (size) => fetch(`${customer}/trpc/${Array(size).fill("app.info").join(",")}?batch=1`);

test.each(["customer", "operator"])(
  "serves health, the logo and strict headers on the %s listener",
  async (name) => {
    const origin = server[name];
    expect(await (await fetch(`${origin}/healthz`)).json()).toEqual({ status: "ok" });
    expect(await (await fetch(`${origin}/readyz`)).json()).toEqual({ status: "ok" });

    const image = await fetch(`${origin}/branding/logo`);
    expect([await image.text(), image.headers.get("content-type")]).toEqual(["<svg/>", "image/svg+xml"]);
    expect(image.headers.get("content-security-policy")).toContain("sandbox");

    const { headers } = await fetch(`${origin}/trpc/app.info`);
    expect(headers.get("content-security-policy")).toMatch(/^default-src 'none'.*frame-ancestors 'none'$/);
    expect(headers.get("content-security-policy")).not.toContain("unsafe");
    expect(Object.fromEntries(headers)).toMatchObject({
      "x-frame-options": "DENY",
      "cache-control": "no-store",
    });
  },
);

test("keeps each realm's calls to its own listener", async () => {
  expect((await post(`${operator}/trpc/operator.auth.loginOptions`, "")).status).toBe(200);
  await expectFailure(post(`${customer}/trpc/operator.auth.loginOptions`, ""), 404, "not_found");
  await expectFailure(fetch(`${operator}/api/auth/session`), 404, "not_found");
  await expectFailure(fetch(`${customer}/api/auth/session`), 401, "unauthenticated");
});

test("takes 20 calls in a batch and refuses 21", async () => {
  expect(await (await batch(20)).json()).toHaveLength(20);
  await expectFailure(batch(21), 400, "invalid_input");
});

test("takes a body of 128 KiB and refuses a byte more", async () => {
  const url = `${customer}/trpc/auth.login.options`;
  expect((await post(url, "{}".padEnd(128 * 1024))).status).toBe(200);
  await expectFailure(post(url, "{}".padEnd(128 * 1024 + 1)), 413, "payload_too_large");
});

test.each(["text/plain", "application/x-www-form-urlencoded", "multipart/form-data; boundary=x", ";"])(
  "refuses a %s body",
  (type) =>
    expectFailure(
      post(`${customer}/trpc/auth.login.options`, "{}", { "content-type": type }),
      415,
      "json_required",
    ),
);

test.each([
  ["POST", "/trpc/auth.recovery.start", "{", 400, "invalid_input"],
  ["GET", "/trpc/app.info?input={", undefined, 400, "invalid_input"],
  ["GET", "/trpc/%E0%A4%A", undefined, 400, "invalid_input"],
  ["GET", "/trpc/app.info,auth.logout?batch=1", undefined, 400, "invalid_input"],
  ["GET", "/trpc/app.info?connectionParams=x", undefined, 400, "invalid_input"],
  ["GET", "/trpc/__proto__", undefined, 404, "not_found"],
  ["GET", "/trpc/%25", undefined, 404, "not_found"],
  ["GET", "/trpc/auth.logout", undefined, 405, "method_not_allowed"],
  ["PUT", "/trpc/auth.logout", "{}", 405, "method_not_allowed"],
  ["GET", "/api/nothing", undefined, 404, "not_found"],
  ["GET", "/assets/%00.js", undefined, 404, "not_found"],
  ["POST", "/sign-in", "{}", 404, "not_found"],
  ["GET", "/.well-known/webauthn", undefined, 404, "not_found"],
])("answers %s %s from the catalogue", (method, path, body, status, reason) =>
  expectFailure(
    fetch(customer + path, { method, body, headers: { "content-type": "application/json" } }),
    status,
    reason,
  ),
);

test("limits each forwarded client apart, and says when to retry", async () => {
  for (const spelling of ["203.0.113.7", "[::ffff:203.0.113.7]:4711"]) {
    expect((await recover("ada@example.com", spelling)).status).toBe(200);
  }
  const limited = await expectFailure(
    recover("ada@example.com", "198.51.100.1, 203.0.113.7:80"),
    429,
    "rate_limited",
  );
  expect(Number(limited.headers.get("retry-after"))).toBeGreaterThan(0);
  expect((await recover("ada@example.com", "203.0.113.8")).status).toBe(200);
});

test("moves a verification token from the query to the page's fragment", async () => {
  const response = await fetch(`${customer}/api/auth/email/verify?token=a%0D%0Ab&token=c`, {
    redirect: "manual",
  });
  expect([response.status, response.headers.get("location")]).toEqual([
    302,
    `${customer}/verify-email#token=a%0D%0Ab`,
  ]);
});

test("lists the web origins for browsers when there are several", async () => {
  const origins = ["http://localhost:1", "http://shop.localhost:1"];
  const several = await startTestServer(resources, {
    WEBAUTHN_ORIGIN: `${origins},android:apk-key-hash:${"a".repeat(43)}`,
  });
  expect(await (await fetch(`${several.customer}/.well-known/webauthn`)).json()).toEqual({ origins });
});

test("logs each request under its id, with no address, token, cookie or query string", async () => {
  const headers = {
    cookie: "keyfold_session=private",
    authorization: "Bearer private",
    "x-forwarded-for": "192.0.2.55",
  };
  const responses = [
    await fetch(`${customer}/api/auth/email/verify?token=private`, { headers, redirect: "manual" }),
    await fetch(`${customer}/api/auth/session`, { headers }),
    await fetch(`${customer}/api/private@example.com`, { headers }),
    await fetch(`${customer}/trpc/private@example.com?input=private`, { headers }),
    await fetch(`${customer}/private%zz`, { headers }),
    await post(`${customer}/trpc/auth.recovery.start`, { email: "private@example.com" }, headers),
    await post(`${customer}/trpc/auth.recovery.options`, '{"token":private', headers),
  ];
  for (const response of responses) {
    await vi.waitFor(() => expect(server.lines.join("")).toContain(response.headers.get("x-request-id")));
  }
  expect(server.lines.join("")).not.toMatch(/private|\d+\.\d+\.\d+\.\d+|::1/);
  for (const line of server.lines) expect(JSON.parse(line).time).toMatch(/^\d{4}-.+Z$/);
});

test("stays alive but not ready while the database is away, and then recovers", async () => {
  const { customer, database, lines } = await startTestServer(resources);
  const { admin, name } = database;
  await admin`alter database ${admin(name)} allow_connections false`;
  await admin`select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = ${name}`;

  await expectFailure(fetch(`${customer}/readyz`), 503, "unavailable");
  expect((await fetch(`${customer}/healthz`)).status).toBe(200);

  await admin`alter database ${admin(name)} allow_connections true`;
  await vi.waitFor(async () => expect((await fetch(`${customer}/readyz`)).status).toBe(200), {
    timeout: 20_000,
  });
  expect(lines.join("")).not.toMatch(/\d+\.\d+\.\d+\.\d+/);
});
