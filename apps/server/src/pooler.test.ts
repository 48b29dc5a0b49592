import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { Browser } from "@keyfold/api/testing";
import { openClient } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { afterAll, expect, test, vi } from "vitest";
import { findFreePort } from "./free-port";
import { Resources } from "./resources";
import { createDatabase, createFolder, startTestServer } from "./testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());

const hasPgBouncer = spawnSync("pgbouncer", ["--version"]).status === 0;

/** In transaction mode. Gives a URL that says nothing of a pooler. */
async function startPgBouncer(direct) {
  const { hostname, port, username, password, pathname } = new URL(direct);
  const listenPort = await findFreePort();
  const folder = createFolder(resources, {
    "pgbouncer.ini": `[databases]
      * = host=${hostname} port=${port} user=${username} password=${password}
      [pgbouncer]
      listen_addr = 127.0.0.1
      listen_port = ${listenPort}
      unix_socket_dir =
      auth_type = any
      pool_mode = transaction
      default_pool_size = 3
      server_tls_sslmode = prefer`.replace(/^ +/gm, ""),
  });
  chmodSync(folder, 0o755);
  const asUser = process.getuid?.() === 0 ? ["--user", "nobody"] : [];
  const pooler = spawn("pgbouncer", [...asUser, "pgbouncer.ini"], { cwd: folder, stdio: "ignore" });
  resources.add(() => pooler.kill("SIGKILL") && once(pooler, "exit"));
  const url = `postgres://${username}@127.0.0.1:${listenPort}${pathname}`;
  const host = openClient(url, { max: 3, prepare: false, backoff: () => 0 });
  resources.add(() => host.end());
  await vi.waitFor(() => host`select`, { timeout: 30_000 });
  return { url, host };
}

test.runIf(hasPgBouncer)(
  "behind PgBouncer, Keyfold has its own settings and leaves the host app with the database's",
  async () => {
    const { admin, name, url: direct } = await createDatabase(resources);
    await admin.unsafe(`alter database ${name} set default_transaction_isolation = 'repeatable read';
      alter database ${name} set datestyle = 'SQL, DMY'`);
    const { url, host } = await startPgBouncer(direct);
    const { services, inbox } = await startTestServer(resources, { DATABASE_URL: url });

    const people = Array.from({ length: 6 }, () => new Browser(services, "customer"));
    await Promise.all(people.map((person, n) => person.signUp(`person${n}@example.com`)));
    await vi.waitFor(async () => expect(await inbox.list()).toHaveLength(6), { timeout: 60_000 });
    for (const { to, text } of await inbox.list())
      await people[/\d/.exec(to)[0]].api.auth.email.verify.mutate({ token: /#token=([\w-]+)/.exec(text)[1] });
    await Promise.all(people.map((person) => person.signIn()));

    const read = `select current_setting('transaction_isolation') as isolation,
      current_setting('datestyle') as dates, current_setting('lock_timeout') as wait`;
    expect((await services.db.execute(sql.raw(read)))[0]).toEqual({
      isolation: "read committed",
      dates: "ISO, MDY",
      wait: "250ms",
    });
    // One transaction on each of the pooler's connections.
    const seen = await Promise.all([1, 2, 3].map(() => host.begin((session) => session.unsafe(read))));
    for (const [row] of seen) expect(row).toMatchObject({ isolation: "repeatable read", wait: "0" });
  },
);
