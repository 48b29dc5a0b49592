import { Authenticator, startMailServer } from "@keyfold/api/testing";
import { readMigrations } from "@keyfold/db";
import postgres from "postgres";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { migrationsFolder } from "./paths";
import { Resources } from "./resources";
import { useCommands } from "./testing/commands";
import { createDatabase, createFolder, freePorts, post } from "./testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());
const origin = "http://localhost:3000";
const patience = { timeout: 30_000 };
const token = "what the scraper is given, and nobody else";
let a, b, workerPort, sql, mail;

// Separate processes, so that nothing can be shared through a module. Only `a` has a worker of its own.
beforeAll(async () => {
  const keyfold = useCommands(resources);
  const { url } = await createDatabase(resources, "template0");
  sql = postgres(url, { max: 1 });
  resources.add(() => sql.end());
  mail = await startMailServer();
  resources.add(() => mail.close());

  const pooled = new URL(process.env.TEST_POOLER_URL ?? url);
  pooled.pathname = new URL(url).pathname;
  const config = JSON.stringify({ limits: { perAddressAndClient: { calls: 6 }, signUpReplyMs: 0 } });
  const start = async (args, env = {}) => {
    const shared = {
      DATABASE_URL: pooled.href,
      KEYFOLD_SECRET: "the secret that all of these instances share",
      KEYFOLD_CONFIG: "config.json",
      WEBAUTHN_ORIGIN: origin,
      SMTP_URL: mail.url,
      METRICS_TOKEN: token,
      LOG_LEVEL: "silent",
    };
    const running = keyfold(createFolder(resources, { "config.json": config }), [...args, "--json"], {
      ...shared,
      ...env,
    });
    await running.ready();
    return () => running.child.kill() && running;
  };
  const ports = await Promise.all([freePorts(), freePorts(), freePorts()]);
  workerPort = ports[2].PORT;
  const stops = await Promise.all([
    start(["start"], ports[0]),
    start(["start", "--no-worker"], ports[1]),
    start(["worker", "--port", workerPort]),
  ]);
  [a, b] = ports.map(({ PORT, OPERATOR_PORT }, n) => ({
    stop: stops[n],
    url: `http://localhost:${PORT}`,
    operatorPort: OPERATOR_PORT,
    call: (path, body = {}, cookie = "") =>
      post(`http://localhost:${PORT}/api/auth/${path}`, body, { origin, cookie }),
  }));
}, 120_000);

const cookieOf = (reply) =>
  reply.headers
    .getSetCookie()
    .map((header) => header.split(";")[0])
    .join("; ");
const mailTo = (email) => mail.received.filter(({ to }) => to === email);

test("processes that start together on an empty database migrate it once, and make one key", async () => {
  const applied = await sql`select created_at::float8 from keyfold.migrations order by id`.values();
  expect(applied.flat()).toEqual(readMigrations(migrationsFolder).map(({ level }) => level));
  expect(await sql`select from keyfold.wrapped_keys`).toHaveLength(1);
});

test("a ceremony begins on one instance and ends on the other, once, and a sign-out holds on both", async () => {
  const authenticator = new Authenticator(origin);
  const email = "ada@example.com";
  const registration = await (await a.call("register/options", { email, displayName: "Ada" })).json();
  const registered = await b.call("register/verify", {
    response: authenticator.create(registration.options),
  });
  await vi.waitFor(() => expect(mailTo(email)).toHaveLength(1), patience);
  expect((await a.call("email/verify", { token: mailTo(email)[0].token }, cookieOf(registered))).ok).toBe(
    true,
  );

  const answer = async (instance) => ({
    response: authenticator.get((await (await instance.call("login/options")).json()).options),
  });
  const cookie = cookieOf(await a.call("login/verify", await answer(b)));
  const checks = () =>
    Promise.all(
      [a, b].map(async ({ url }) => (await fetch(`${url}/api/auth/session`, { headers: { cookie } })).status),
    );
  expect(await checks()).toEqual([200, 200]);
  await b.call("logout", {}, cookie);
  expect(await checks()).toEqual([401, 401]);

  const contested = await answer(a);
  const replies = await Promise.all([a, b].map((instance) => instance.call("login/verify", contested)));
  expect(replies.filter(({ ok }) => ok)).toHaveLength(1);
});

test("a rate limit counts the calls to both", async () => {
  const calls = Array.from({ length: 10 }, (_, n) =>
    [a, b][n % 2].call("recovery/start", { email: "who@example.com" }),
  );
  const statuses = (await Promise.all(calls)).map(({ status }) => status);
  expect(statuses.sort()).toEqual([...Array(6).fill(202), ...Array(4).fill(429)]);
});

test("each job takes effect once under two workers, the lone one suffices, and --no-worker runs none", async () => {
  const addresses = Array.from({ length: 20 }, (_, n) => `person${n}@example.com`);
  await sql`
    insert into keyfold.users (id, email, display_name, email_verified_at, created_at)
    select gen_random_uuid(), email, 'Person', now(), now() from unnest(${addresses}::text[]) email`;
  await Promise.all(addresses.map((email) => b.call("recovery/start", { email })));
  // Twice more each, as after a crash between doing a job and reporting it.
  await sql`select keyfold_jobs.add_job('keyfold:deliver-mail', json_build_object('mailId', id, 'attempt', 0))
    from keyfold.mails, generate_series(1, 2) order by id`;
  await vi.waitFor(async () => {
    expect(
      await sql`select from keyfold_jobs.jobs where task_identifier = 'keyfold:deliver-mail'`,
    ).toHaveLength(0);
  }, patience);
  expect(addresses.map((email) => mailTo(email).length)).toEqual(addresses.map(() => 1));

  const scrape = (port, bearer = token) =>
    fetch(`http://localhost:${port}/metrics`, { headers: { authorization: `Bearer ${bearer}` } });
  const ranJobs = async (port) =>
    (await (await scrape(port)).text()).includes("keyfold_job_duration_seconds_count");
  expect(await ranJobs(b.operatorPort)).toBe(false);
  expect((await scrape(workerPort, "a guess")).status).toBe(401);
  expect((await fetch(`http://localhost:${workerPort}/readyz`)).status).toBe(200);

  expect(await a.stop()).toMatchObject({ code: 0 });
  await b.call("recovery/start", { email: addresses[0] });
  await vi.waitFor(() => expect(mailTo(addresses[0])).toHaveLength(2), patience);
  await vi.waitFor(async () => expect(await ranJobs(workerPort)).toBe(true), patience);
});
