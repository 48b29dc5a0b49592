import { randomBytes } from "node:crypto";
import { diagnose } from "@keyfold/api";
import { applyMigrations, migrate, readMigrations } from "@keyfold/db";
import { Logger, runMigrations } from "graphile-worker";
import postgres from "postgres";
import { afterAll, expect, test, vi } from "vitest";
import { createLog } from "./log";
import { openDatabase } from "./open-database";
import { migrationsFolder } from "./paths";
import { Resources } from "./resources";
import { readSettings } from "./settings/settings";
import { createDatabase, post, startTestServer } from "./testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());

const installLibraryQueue = (connectionString) =>
  runMigrations({ connectionString, logger: new Logger(() => () => undefined) });

/** An empty database that belongs to a role which is no superuser, as a managed Postgres gives. */
async function ownedDatabase() {
  const role = `owner_${randomBytes(6).toString("hex")}`;
  const { admin, url: adminUrl } = await createDatabase(resources, "template0");
  await admin.unsafe(
    `create role ${role} login password 'secret'; set local client_min_messages = warning; grant ${role} to current_user`,
  );
  resources.add(() => admin.unsafe(`drop role ${role}`));
  const { name } = await createDatabase(resources, "template0", `owner ${role}`);
  const url = Object.assign(new URL(adminUrl), { username: role, password: "secret", pathname: name }).href;
  const sql = postgres(url, { max: 2, onnotice: false });
  resources.add(() => sql.end());
  return { url, sql, name };
}

async function databaseOfFirstRelease() {
  const database = await ownedDatabase();
  await installLibraryQueue(database.url);
  await database.sql.begin((session) =>
    applyMigrations(session, readMigrations(migrationsFolder).slice(0, 18)),
  );
  return database;
}

const hostTrigramIndex = `create extension if not exists pg_trgm;
  create table public.articles (title text); create index on public.articles using gist (title gist_trgm_ops)`;

test("an upgrade takes Keyfold's jobs out of the shared queue, and leaves the host's and those still running", async () => {
  const { url, sql } = await databaseOfFirstRelease();
  await sql.unsafe(`
    select graphile_worker.add_job('keyfold:purge-account', '{"requestId": "r"}', run_at => '2031-01-01Z');
    select graphile_worker.add_job('keyfold:seal-audit', job_key => 'seal', max_attempts => 1);
    select graphile_worker.add_job('keyfold:running'), graphile_worker.add_job('keyfold:cut-short');
    select graphile_worker.add_job('send-invoice');
    update graphile_worker._private_jobs job set locked_by = 'w', attempts = 1,
      locked_at = case identifier when 'keyfold:running' then now() + interval '1 hour' else now() - interval '1 minute' end
    from graphile_worker._private_tasks task where task.id = task_id and identifier in ('keyfold:running', 'keyfold:cut-short')`);

  await migrate(url, migrationsFolder);

  expect([
    ...(await sql`select identifier, payload, key, attempts, locked_at, run_at = '2031-01-01Z' as later
      from keyfold_jobs._private_jobs join keyfold_jobs._private_tasks task on task.id = task_id order by 1`),
  ]).toMatchObject([
    { identifier: "keyfold:cut-short", attempts: 1, locked_at: null },
    { identifier: "keyfold:purge-account", payload: { requestId: "r" }, later: true },
    { identifier: "keyfold:seal-audit", key: "seal" },
  ]);
  const left = await sql`select task_identifier from graphile_worker.jobs order by 1`.values();
  expect(left.flat()).toEqual(["keyfold:running", "send-invoice"]);

  await sql.unsafe(hostTrigramIndex);
  expect(
    await sql`select from pg_indexes where indexname like '%_search_idx' and indexdef like '%gin_trgm_ops%'`,
  ).toHaveLength(2);
});

test("the queue that an upgrade leaves behind is reported as the host's only once the host has used it", async () => {
  const { url, sql } = await databaseOfFirstRelease();
  await sql`select graphile_worker.add_job('keyfold:seal-audit')`;
  const { services } = await startTestServer(resources, { DATABASE_URL: url });
  const findings = async () => JSON.stringify((await diagnose(services)).findings);
  expect(await findings()).not.toContain("graphile_worker");
  await sql`select graphile_worker.add_job('send-invoice')`;
  expect(await findings()).toContain("graphile_worker._private_jobs");
});

test("a new installation leaves alone a host's queue of another version, and lets it use trigrams", async () => {
  const { url, sql } = await ownedDatabase();
  await sql.unsafe(`create schema graphile_worker;
    create table graphile_worker.migrations as select 10 as id; create table graphile_worker.jobs (id int)`);
  await migrate(url, migrationsFolder);
  await sql.unsafe(hostTrigramIndex);
  expect([...(await sql`select * from graphile_worker.migrations`)]).toEqual([{ id: 10 }]);
});

test("pg_trgm stays in Keyfold's schema if moving it would drop a host's index", async () => {
  const { url, sql } = await databaseOfFirstRelease();
  await sql.unsafe(
    "create table notes (body text); create index by_body on notes using gin (body keyfold.gin_trgm_ops)",
  );
  await migrate(url, migrationsFolder);
  expect(
    await sql`select from pg_indexes where indexdef like '%gin_trgm_ops%' and indexname in ('by_body', 'users_search_idx')`,
  ).toHaveLength(2);
});

test("instances that start together migrate once under strict timeouts and repeatable read", async () => {
  const { url, sql, name } = await ownedDatabase();
  await sql.unsafe(`alter database ${name} set idle_in_transaction_session_timeout = '250ms';
    alter database ${name} set default_transaction_isolation = 'repeatable read'`);
  await Promise.all([1, 2, 3].map(() => migrate(url, migrationsFolder)));
  expect(await sql`select from keyfold.migrations`).toHaveLength(readMigrations(migrationsFolder).length);
});

test("refuses a database that a newer release has migrated", async () => {
  const { url } = await createDatabase(resources);
  const sql = postgres(url, { max: 1 });
  resources.add(() => sql.end());
  await sql`insert into keyfold.migrations (hash, created_at) select 'next', max(created_at) + 1 from keyfold.migrations`;
  const opening = openDatabase(
    readSettings({ DATABASE_URL: url }),
    createLog("silent", process.stderr),
    resources,
  );
  await expect(opening).rejects.toThrow("A newer release of Keyfold has migrated this database");
});

test("sends email whatever GRAPHILE_WORKER_SCHEMA says", async () => {
  vi.stubEnv("GRAPHILE_WORKER_SCHEMA", "host_queue");
  resources.add(() => vi.unstubAllEnvs());
  const { customer, services, inbox } = await startTestServer(resources);
  await services.db.$client`
    insert into keyfold.users (id, email, display_name, email_verified_at, created_at)
    values (gen_random_uuid(), 'ada@example.com', 'Ada', now(), now())`;
  expect((await post(`${customer}/trpc/auth.recovery.start`, { email: "ada@example.com" })).status).toBe(200);
  await vi.waitFor(async () => expect(await inbox.list()).toHaveLength(1), { timeout: 30_000 });
  expect(await services.db.$client`select from pg_namespace where nspname = 'host_queue'`).toHaveLength(0);
});
