import { connect, disconnect, findPinning, openQueuePool } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findFreePort } from "./free-port";
import { createLog } from "./log";
import { withDatabase } from "./open-database";
import { Resources } from "./resources";
import { readSettings } from "./settings/settings";
import { createDatabase, createFolder } from "./testing/fixtures";
import { hasOpenssl, makeCertificate, OwnPostgres } from "./testing/own-postgres";

const resources = new Resources();
afterAll(() => resources.close());

/** Through both drivers, and with a failure worded as a start would word it. */
function askBoth(given, query, env = {}) {
  const setup = {
    settings: readSettings({ DATABASE_URL: given, ...env }),
    log: createLog("silent", process.stderr),
    resources,
  };
  return withDatabase(setup, async ({ url }) => {
    const [db, queue] = [connect(url), openQueuePool(url)];
    try {
      return [(await db.execute(query))[0], (await queue.query(query)).rows[0]];
    } finally {
      await Promise.all([disconnect(db), queue.end()]);
    }
  });
}

describe.runIf(hasOpenssl)("a Postgres that requires TLS, under a private authority", () => {
  let server, stranger;
  beforeAll(async () => {
    server = await OwnPostgres.start({}, { tls: true });
    resources.add(() => server.close());
    stranger = makeCertificate(createFolder(resources), "stranger");
  });
  const urlFor = (hosts, query) =>
    `${server.url.replace(/@.*\//, `@${hosts.replaceAll("PORT", server.port)}/`)}?${query}`
      .replace("=CA", `=${server.authorityFile}`)
      .replace("=STRANGER", `=${stranger}`);
  const encrypted = "select ssl from pg_stat_ssl where pid = pg_backend_pid()";

  test.each([
    ["127.0.0.1:PORT", ""],
    ["127.0.0.1:PORT", "sslmode=prefer"],
    ["127.0.0.1:PORT", "sslmode=require&pgbouncer=true&connection_limit=1"],
    ["127.0.0.1:PORT", "sslmode=require&channel_binding=require"],
    ["127.0.0.1:PORT", "sslmode=require&sslnegotiation=direct"],
    ["127.0.0.1:PORT", "sslmode=verify-ca&sslrootcert=CA"],
    ["localhost:PORT", "sslmode=verify-full&sslrootcert=CA"],
    ["localhost:PORT", "sslmode=verify-full&sslrootcert=CA&hostaddr=127.0.0.1"],
  ])("connects to %s with %s", async (hosts, query) => {
    expect(await askBoth(urlFor(hosts, query), encrypted)).toEqual([{ ssl: true }, { ssl: true }]);
  });

  test.each([
    ["localhost:PORT", "sslmode=verify-full", "not from a trusted authority"],
    ["localhost:PORT", "sslrootcert=system", "not from a trusted authority"],
    ["localhost:PORT", "sslmode=verify-ca&sslrootcert=STRANGER", "not from a trusted authority"],
    ["localhost:PORT", "sslmode=require&sslrootcert=STRANGER", "not from a trusted authority"],
    ["127.0.0.1:PORT", "sslmode=verify-full&sslrootcert=CA", "is for another host name"],
    ["127.0.0.1:PORT", "sslmode=disable", "sslmode and sslcert fit pg_hba.conf"],
    ["127.0.0.1:PORT", "target_session_attrs=standby", "matches target_session_attrs"],
  ])("refuses %s with %s", async (hosts, query, cause) => {
    await expect(askBoth(urlFor(hosts, query), encrypted)).rejects.toThrow(cause);
  });

  test("where pg_hba.conf refuses TLS, only prefer and allow do without it", async () => {
    await server.query("create role in_the_clear login password 'secret'");
    const url = (query) => urlFor("127.0.0.1:PORT", `user=in_the_clear&password=secret&${query}`);
    for (const query of ["", "sslmode=allow"])
      expect(await askBoth(url(query), encrypted)).toEqual([{ ssl: false }, { ssl: false }]);
    await expect(askBoth(url("sslmode=require"), encrypted)).rejects.toThrow("pg_hba.conf");
  });

  test("sslrootcert=system trusts what the system does", async () => {
    const answers = await askBoth(urlFor("localhost:PORT", "sslrootcert=system"), encrypted, {
      SSL_CERT_FILE: server.authorityFile,
    });
    expect(answers).toEqual([{ ssl: true }, { ssl: true }]);
  });

  test("a URL with no host reaches the socket, where sslmode does not apply", async () => {
    const url = urlFor("", `host=${server.socketFolder}&port=${server.port}&sslmode=require`);
    expect(await askBoth(url, encrypted)).toEqual([{ ssl: false }, { ssl: false }]);
  });

  test("passes over a host that is down", async () => {
    const url = urlFor(`127.0.0.1:${await findFreePort()},127.0.0.1:PORT`, "target_session_attrs=read-write");
    expect(await askBoth(url, encrypted)).toEqual([{ ssl: true }, { ssl: true }]);
  });
});

describe("a database with other defaults", () => {
  const defaults = {
    default_transaction_isolation: "serializable",
    datestyle: "SQL, DMY",
    timezone: "Asia/Kathmandu",
    intervalstyle: "sql_standard",
    bytea_output: "escape",
    statement_timeout: "1min",
    standard_conforming_strings: "off",
  };
  const read = sql.raw(`select current_setting('transaction_isolation') as isolation,
    current_setting('statement_timeout') as timeout, '2030-01-07 09:00Z'::timestamptz::text as moment,
    interval '1 day 2 hours'::text as span, 'a'::bytea::text as bytes, length('\\n') as letters`);
  const usual = {
    isolation: "read committed",
    timeout: "0",
    moment: "2030-01-07 09:00:00+00",
    span: "1 day 02:00:00",
    bytes: "\\x61",
    letters: 2,
  };
  let url;
  beforeAll(async () => {
    const { admin, name, ...database } = await createDatabase(resources, "template0");
    for (const [setting, value] of Object.entries(defaults))
      await admin.unsafe(`alter database ${name} set ${setting} = '${value}'`);
    url = Object.assign(new URL(database.url), {
      search: "options=-c%20DateStyle%3DGerman&TimeZone=Japan",
    }).href;
  });

  test.each(["session", "statements"])(
    "reads the same in and outside a transaction, pinned for %s",
    async (pinning) => {
      const db = connect(url, { pinning });
      resources.add(() => disconnect(db));
      expect((await db.execute(read))[0]).toEqual(usual);
      expect((await db.transaction((tx) => tx.execute(read)))[0]).toEqual(usual);
      const snapshot = await db.transaction((tx) => tx.execute(read), { isolationLevel: "repeatable read" });
      expect(snapshot[0].isolation).toBe("repeatable read");
    },
  );

  test("a direct connection is recognised, and pgbouncer=true means no named statements", async () => {
    expect(await findPinning(url)).toBe("session");
    const db = connect(`${url}&pgbouncer=true`, { poolSize: 1 });
    resources.add(() => disconnect(db));
    expect(await db.$client`select from pg_prepared_statements where ${1} = 1`).toHaveLength(0);
  });
});
