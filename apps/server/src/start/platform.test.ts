import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { clientCommands } from "@keyfold/api";
import { Authenticator } from "@keyfold/api/testing";
import { openClient } from "@keyfold/db";
import { createTRPCClient, httpBatchStreamLink } from "@trpc/client";
import { afterAll, expect, inject, test } from "vitest";
import { whyDiskMayNotLast } from "../postgres/lasting-disk";
import { isPostgres } from "../postgres/postmaster";
import { Resources } from "../resources";
import { readSettings } from "../settings/settings";
import { createFolder, startTestServer } from "../testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());

test("on a shared port, only the console's host name reaches the console", async () => {
  const { customer } = await startTestServer(resources, { OPERATOR_PORT: "shared" });
  const { port } = new URL(customer);
  async function status(path, headers) {
    const [response] = await once(get({ host: "127.0.0.1", port, path, headers, agent: false }), "response");
    return response.resume().statusCode;
  }
  const [forConsole, forCustomers] = [{ host: `Console.localhost:${port}` }, { host: `localhost:${port}` }];
  expect(await status("/api/admin/mail", forConsole)).toBe(401);
  expect(await status("/api/admin/mail", forCustomers)).toBe(404);
  expect(await status("/api/admin/mail", { ...forCustomers, "x-forwarded-host": forConsole.host })).toBe(404);
  expect(await status("/api/auth/session", forCustomers)).toBe(401);
  expect(await status("/api/auth/session", forConsole)).toBe(404);

  expect(() => readSettings({ OPERATOR_PORT: "shared", OPERATOR_ORIGIN: "http://localhost:1" })).toThrow(
    "a host name of its own",
  );
});

test("httpBatchStreamLink gets each call's result or error, and the cookie that a call sets", async () => {
  const { customer } = await startTestServer(resources);
  const cookies = [];
  const link = httpBatchStreamLink({
    url: `${customer}/trpc`,
    headers: { origin: customer },
    async fetch(...request) {
      const response = await fetch(...request);
      cookies.push(...response.headers.getSetCookie());
      return response;
    },
  });
  const api = createTRPCClient({ links: [link] });
  const [begun, refused] = await Promise.allSettled([
    api.auth.register.options.mutate({ email: "ada@example.com", displayName: "Ada" }),
    api.auth.email.verify.mutate({}),
  ]);
  await api.auth.register.verify.mutate({
    response: new Authenticator(customer).create(begun.value.options),
  });
  expect(refused.reason.data).toMatchObject({ reason: "invalid_input", httpStatus: 400 });
  expect(cookies).not.toEqual([]);
});

test("the documented nginx block has room for the reply to the longest request for a sign-in", async () => {
  const { customer, services } = await startTestServer(resources);
  const redirect = "https://app.example/callback";
  const { id } = await clientCommands.create(services, { name: "App", redirectUris: [redirect] });
  const manual = readFileSync(new URL("../../../../docs/operate/deployment.md", import.meta.url), "utf8");
  const room = Number(/proxy_buffer_size (\d+)k/.exec(manual)[1]) * 1024;
  const ask = (state) =>
    fetch(
      `${customer}/oidc/authorize?client_id=${id}&response_type=code&scope=openid&redirect_uri=${redirect}&state=${state}`,
      { redirect: "manual" },
    );
  const longest = await ask("a".repeat(5700));
  expect([longest.status, (await ask("a".repeat(6000))).status]).toEqual([303, 400]);
  // Encoding can treble it.
  expect([...longest.headers].join().length * 3).toBeLessThan(room);
});

test("knows a disk that may not last", () => {
  const folder = createFolder(resources);
  expect(whyDiskMayNotLast(folder, {})).toBe("it is in the temporary folder");
  expect(whyDiskMayNotLast(folder, { DYNO: "web.1" })).toContain("Heroku");
});

test("without /proc, a pid that another program now has is not taken for Postgres", async () => {
  const sql = openClient(inject("databaseUrl"), { max: 1 });
  resources.add(() => sql.end());
  const [{ pid }] = await sql`select pg_backend_pid() as pid`;
  expect(isPostgres(process.pid, false)).toBe(false);
  expect(isPostgres(pid, false)).toBe(isPostgres(pid));
});
