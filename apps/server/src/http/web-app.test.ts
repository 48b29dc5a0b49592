import { join } from "node:path";
import { brotliCompressSync } from "node:zlib";
import Fastify from "fastify";
import { afterAll, expect, test } from "vitest";
import { Resources } from "../resources";
import { createFolder } from "../testing/fixtures";
import { serveWebApp } from "./web-app";

const resources = new Resources();
afterAll(() => resources.close());
const compressed = brotliCompressSync("script");
const folder = createFolder(resources, {
  "outside.txt": "outside",
  "dist/.hidden": "hidden",
  "dist/index.html": "page",
  "dist/icon.svg": "icon",
  "dist/assets/app-1a2b.js": "script",
  "dist/assets/app-1a2b.js.br": compressed,
});
const app = Fastify();
await serveWebApp(app, join(folder, "dist"), "http://localhost:3000");

test.each(["/", "/account/passkeys?tab=1", "/customers/ada@example.com"])(
  "serves the page at %s, to be revalidated",
  async (url) => {
    const { body, headers } = await app.inject(url);
    expect([body, headers["cache-control"]]).toEqual(["page", "no-cache"]);
  },
);

test.each([
  ["a browser at 127.0.0.1", {}, "http://localhost:3000/sign-up?a=1"],
  ["a browser at ::1", { host: "[::1]:3000" }, "http://localhost:3000/sign-up?a=1"],
  ["a browser at localhost", { host: "localhost:3000" }, undefined],
  ["a script", { "sec-fetch-dest": "empty" }, undefined],
  ["a proxy", { "x-forwarded-for": "127.0.0.1" }, undefined],
  ["a proxy that names another port", { host: "127.0.0.1:4000" }, undefined],
])(
  "sends only a browser at a loopback address on to localhost: %s",
  async (_caller, differences, location) => {
    const headers = { host: "127.0.0.1:3000", "sec-fetch-dest": "document", ...differences };
    expect((await app.inject({ url: "/sign-up?a=1", headers })).headers.location).toBe(location);
  },
);

test("serves a hashed asset precompressed and for a year", async () => {
  const { rawPayload, headers } = await app.inject({
    url: "/assets/app-1a2b.js",
    headers: { "accept-encoding": "gzip, br" },
  });
  expect(rawPayload).toEqual(compressed);
  expect(headers).toMatchObject({
    "content-encoding": "br",
    "content-type": expect.stringContaining("javascript"),
    "cache-control": "public, max-age=31536000, immutable",
    vary: expect.stringMatching(/accept-encoding/i),
  });
});

test("serves the plain file when there is no compressed form that the client takes", async () => {
  expect((await app.inject("/assets/app-1a2b.js")).body).toBe("script");
  expect((await app.inject({ url: "/icon.svg", headers: { "accept-encoding": "br" } })).body).toBe("icon");
});

test.each([
  "/assets/gone.js",
  "/favicon.ico",
  "/.hidden",
  "/assets/..%2f..%2foutside.txt",
  "/api/x",
  "/oidc/x",
])("has nothing at %s", async (url) => {
  expect((await app.inject(url)).statusCode).toBe(404);
});

test.each([
  ["/verify-email%23token=a-b_C", "/verify-email#token=a-b_C"],
  ["/merge/cancel%2523token%253Dabc?utm_source=mail", "/merge/cancel#token=abc"],
  ["//example.org%23token=abc", undefined],
])("mends a link whose fragment was encoded, and stays on this origin: %s", async (url, location) => {
  expect((await app.inject(url)).headers.location).toBe(location);
});
