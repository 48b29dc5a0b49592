import { createTaskList } from "@keyfold/api";
import { Browser } from "@keyfold/api/testing";
import postgres from "postgres";
import { afterEach, expect, test, vi } from "vitest";
import { Resources } from "./resources";
import { createDatabase, startTestServer } from "./testing/fixtures";
import { LockingHost } from "./testing/host-locks";
import { OwnPostgres } from "./testing/own-postgres";
import { hostTableTasks, mailTask } from "./worker/lanes";

const resources = new Resources();
afterEach(() => resources.close());

const soon = (check) => vi.waitFor(check, { timeout: 60_000, interval: 50 });

async function startKeyfold(env = {}) {
  const limits = { signUpReplyMs: 0, perClient: { calls: 100_000 } };
  const server = await startTestServer(resources, env, { limits });
  let people = 0;
  const mailTo = async (email) => (await server.inbox.list()).filter(({ to }) => to === email);
  async function customer() {
    const [browser, email] = [new Browser(server.services, "customer"), `person${++people}@example.com`];
    const { userId } = await browser.signUp(email);
    const token = await soon(async () => /#token=([\w-]+)/.exec((await mailTo(email))[0].text)[1]);
    await browser.api.auth.email.verify.mutate({ token });
    await browser.signIn();
    return Object.assign(browser, { id: userId });
  }
  const readiness = async () => (await fetch(`${server.customer}/readyz`)).status;
  return { ...server, customer, readiness, sql: server.services.db.$client };
}

function connectAsHost(url) {
  const sql = postgres(url, { max: 3, ssl: "prefer", onnotice: false });
  resources.add(() => sql.end());
  return sql;
}

const waiting = (host) =>
  host`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;

test("the lanes name jobs that exist", () => {
  expect(Object.keys(createTaskList({}))).toEqual(expect.arrayContaining([mailTask, ...hostTableTasks]));
});

test("sign-ins that wait for a locked account leave the pool to other people, and go through afterwards", async () => {
  const { customer, database } = await startKeyfold();
  const [ada, host] = [await customer(), connectAsHost(database.url)];
  const attempt = () =>
    Object.assign(new Browser(ada.services, "customer"), { authenticator: ada.authenticator }).signIn();

  const { attempts } = await host.begin(async (sql) => {
    await sql`select from keyfold.users where id = ${ada.id} for update`;
    const attempts = Promise.allSettled(Array.from({ length: 25 }, attempt));
    await soon(async () => expect((await waiting(host)).length).toBeGreaterThan(1));
    await customer();
    return { attempts };
  });

  const failures = (await attempts).flatMap(({ reason }) => reason?.data.httpStatus ?? []);
  expect(failures).not.toContain(500);
  await attempt();
});

test("a merge, purges and exports behind a host's lock hold up nobody else, and finish once it is gone", async () => {
  const host = await LockingHost.start((await createDatabase(resources)).url, resources);
  for (const lock of ["rows", "table"]) {
    const statuses = await host.whileLocked(lock, async () => (await host.signUp()).signIn());
    expect(statuses).not.toContain(500);
  }
});

test("a read-only spell means 503s, and then the worker carries on and an alert says so", async () => {
  const { customer, database, readiness, sql } = await startKeyfold();
  const { admin, name } = database;
  const ada = await customer();
  await admin.unsafe(`alter database ${name} set default_transaction_read_only = on`);
  await admin`select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = ${name}`;

  await soon(async () => expect([await sql`select`, await readiness()][1]).toBe(503));
  await expect(ada.signIn()).rejects.toMatchObject({ data: { httpStatus: 503 } });

  await admin.unsafe(`alter database ${name} reset default_transaction_read_only`);
  await soon(async () => expect(await readiness()).toBe(200));
  await customer();
  await soon(async () =>
    expect([...(await sql`select kind from keyfold.alerts`)]).toEqual([{ kind: "writes_refused" }]),
  );
});

test("a write that finds the disk full answers 503 and makes the instance unready", async () => {
  const { customer, lines, sql } = await startKeyfold();
  const ada = await customer();
  await sql.unsafe(`
    create function no_room() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
    create trigger no_room before insert on keyfold.sessions execute function no_room()`);
  await expect(ada.signIn()).rejects.toMatchObject({ data: { httpStatus: 503 } });
  expect(lines.join("")).toContain("Postgres takes no writes");
});

test("finds the primary among several hosts, and follows it through a failover", async () => {
  const first = await OwnPostgres.start();
  resources.add(() => first.close());
  const second = await first.addStandby();
  resources.add(() => second.close());
  await first.set("synchronous_standby_names", "*");
  const url = first.url.replace("@", `@127.0.0.1:${second.port},`);
  const { customer, readiness } = await startKeyfold({
    DATABASE_URL: `${url}?target_session_attrs=read-write`,
  });
  const ada = await customer();

  await first.kill();
  await soon(async () => expect(await readiness()).toBe(503));
  await second.promote();
  await soon(async () => expect(await readiness()).toBe(200));

  await soon(() => ada.signIn());
  await customer();
});
