import { classifyError } from "@keyfold/api";
import { connect, disconnect } from "@keyfold/db";
import { afterEach, expect, test, vi } from "vitest";
import { Resources } from "./resources";
import { createDatabase, post, startTestServer } from "./testing/fixtures";
import { Relay } from "./testing/relay";

const resources = new Resources();
afterEach(() => resources.close());

const soon = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });
const statusOf = (query) =>
  query.then(
    () => 200,
    (error) => classifyError(error).status,
  );

async function poolBehindRelay(patience) {
  const relay = await Relay.open((await createDatabase(resources, "template1")).url);
  resources.add(() => relay.refuse());
  const db = connect(relay.url, { patience });
  resources.add(() => disconnect(db));
  return { relay, sql: db.$client };
}

test("a database that hangs fails queries and transactions with a 503, until it answers again", async () => {
  const { relay, sql } = await poolBehindRelay({ quietMs: 40, probeMs: 400 });
  await soon(() => sql`select`);

  const inTransaction = sql.begin((tx) => {
    relay.hang();
    return tx`select`;
  });
  expect(await statusOf(inTransaction)).toBe(503);
  expect(await statusOf(sql`select`)).toBe(503);

  await relay.mend();
  await soon(() => sql`select`);
});

test("a slow query is left to finish while the database answers probes", async () => {
  const { sql } = await poolBehindRelay({ quietMs: 20, probeMs: 30_000 });
  expect(await statusOf(sql`select pg_sleep(0.2)`)).toBe(200);
});

// Vitest fails the run on an unhandled rejection, which would have ended a real server.
test("a database that refuses in the middle of a job means 503s, and then the work goes on", async () => {
  const { customer, database, services, inbox, lines } = await startTestServer(resources);
  const { admin, name } = database;
  const signUp = () =>
    post(`${customer}/trpc/auth.register.options`, { email: "bob@example.com", displayName: "Bob" });
  const recover = () => post(`${customer}/trpc/auth.recovery.start`, { email: "ada@example.com" });
  await services.db.$client`
    insert into keyfold.users (id, email, display_name, email_verified_at, created_at)
    values (gen_random_uuid(), 'ada@example.com', 'Ada', now(), now())`;
  let answered;
  const replied = new Promise((resolve) => (answered = resolve));
  vi.spyOn(services.mailer, "send").mockImplementationOnce(async () => {
    await replied;
    await admin`alter database ${admin(name)} allow_connections false`;
    await admin`select pg_terminate_backend(pid) from pg_stat_activity where datname = ${name}`;
    await soon(async () =>
      expect(await admin`select from pg_stat_activity where datname = ${name}`).toHaveLength(0),
    );
    return { messageId: "unrecorded" };
  });
  answered(await recover());
  await soon(() => expect(lines.join("")).toContain("Failed to fail jobs"));
  expect((await signUp()).status).toBe(503);

  await admin`alter database ${admin(name)} allow_connections true`;
  await soon(async () => expect((await recover()).status).toBe(200));
  await soon(async () => expect(await inbox.list()).not.toEqual([]));
});

test("stopping refuses new callers, and finishes a request that is waiting for the database", async () => {
  const own = new Resources();
  resources.add(() => own.close());
  const { customer, services } = await startTestServer(own);

  const { reply, stopped } = await services.db.$client.begin(async (sql) => {
    await sql`lock keyfold.rate_limits`;
    const reply = post(`${customer}/trpc/auth.recovery.start`, { email: "ada@example.com" });
    const waiters =
      () => sql`select from pg_locks where not granted and relation = 'keyfold.rate_limits'::regclass
      and database = (select oid from pg_database where datname = current_database())`;
    await soon(async () => expect(await waiters()).not.toHaveLength(0));
    const stopped = own.close();
    await soon(() => expect(fetch(`${customer}/healthz`)).rejects.toThrow());
    return { reply, stopped };
  });
  expect((await reply).status).toBe(200);
  await stopped;
});
