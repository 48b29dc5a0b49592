import { createHash, randomBytes } from "node:crypto";
import { storeSessionSettings } from "@keyfold/api";
import { type Browser, hourMs, quickCustomer, useWorld } from "@keyfold/api/testing";
import pg from "pg";
import postgres from "postgres";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import * as node from "../../../../packages/client/src/client";
import * as web from "../../../../packages/client/src/client-web";
import { openPool } from "../../../../packages/client/src/guard/open-pool";
import { findFreePort } from "../free-port";
import { createLog } from "../log";
import { Resources } from "../resources";
import { createFolder } from "../testing/fixtures";
import { bind } from "./bind";
import { createListener } from "./listener";

const shop = "https://shop.example.com";
const config = { lifetimes: { sessionIdleHours: 3, sessionMaxHours: 7 }, embed: { origins: [shop] } };
const world = useWorld({
  site: { customer: { rpId: "example.com", origins: ["https://id.example.com"] } },
  config,
});
const resources = new Resources();

/** The URL of a role with nothing but USAGE, and EXECUTE on these functions. */
async function createRole(functions: string): Promise<string> {
  const role = `guard_${randomBytes(6).toString("hex")}`;
  await world.db.$client.unsafe(`
    create role ${role} login password '${role}';
    grant usage on schema keyfold to ${role};
    grant execute on function ${functions} to ${role}`);
  resources.add(() => world.db.$client.unsafe(`drop owned by ${role}; drop role ${role}`));
  return Object.assign(new URL(world.database.url), { username: role, password: role }).href;
}
const bothFunctions = "keyfold.check_sessions, keyfold.check_one_session";

/** What the listener has been asked. `hold` delays the replies, after their work is done. */
const wire = { requests: [] as string[], sockets: new Set(), hold: (): unknown => undefined };
let url: string;
let database: string;
let withOneGrant: string;
let pools: { pg: pg.Pool; postgres: postgres.Sql };

beforeAll(async () => {
  // The SQL function goes by Postgres's clock.
  const [{ now }] = await world.db.$client`select date_part('epoch', now()) * 1000 as now`;
  world.advance(Math.round(now) - world.now.getTime());
  await storeSessionSettings(world.services);

  const log = createLog("silent", { write() {} });
  const appFolder = createFolder(resources);
  const app = await createListener({
    name: "customer",
    services: world.services,
    log,
    trustedProxies: [],
    appFolder,
  });
  const port = await findFreePort();
  const listener = await bind({ host: "127.0.0.1", port, names: { host: "HOST", port: "PORT" } });
  resources.add(() => listener.close());
  listener.serve((request, response) => {
    wire.requests.push(`${request.method} ${request.url}`);
    wire.sockets.add(request.socket);
    const end = response.end.bind(response);
    response.end = (...parts) => (void Promise.resolve(wire.hold()).then(() => end(...parts)), response);
    app.routing(request, response);
  });
  url = `http://127.0.0.1:${port}`;

  database = await createRole(bothFunctions);
  withOneGrant = await createRole("keyfold.check_sessions");
  pools = { pg: new pg.Pool({ connectionString: database }), postgres: postgres(database) };
  resources.add(() => Promise.all([pools.pg.end(), pools.postgres.end()]));
});
afterAll(() => resources.close());

const from = ({ cookies }: Browser) => ({
  headers: { cookie: ["theme=dark", ...[...cookies].map((pair) => pair.join("="))].join("; ") },
});
const sha256 = (token: string) => createHash("sha256").update(token).digest();
const statusOf = async (options: node.GuardOptions, { headers }: { headers: Record<string, string> }) =>
  (await node.withSession(options, () => new Response())(new Request(shop, { headers }))).status;

describe.each([
  ["over HTTP", node, () => ({ url })],
  ["over HTTP, outside Node", web, () => ({ url })],
  ["with a database URL", node, () => ({ url, database })],
  ["with a database URL, and only check_sessions granted", node, () => ({ url, database: withOneGrant })],
  ["with a pool of postgres", node, () => ({ url, database: pools.postgres })],
  ["with a pool of pg, outside Node", web, () => ({ url, database: pools.pg })],
])("a guard %s", (name, { getSession }, options) => {
  const sql = () => world.db.$client;
  const ask = (request: { headers: Record<string, string> }) => getSession(request, options());

  test("gives the server's own answer, restriction and groups included", async () => {
    const person = await quickCustomer(world, `Zoë "O'Neil", {x}`);
    await sql()`insert into keyfold.groups values ('staff', null, now()) on conflict do nothing`;
    await sql()`insert into keyfold.group_members values (${person.id}, 'staff', now())`;
    const restrict = (span: string) => sql()`
      update keyfold.users set restricted_until = now() + ${span}::interval, external_id = id where id = ${person.id}`;
    await restrict("1 day");
    wire.requests.length = 0;
    const session = await ask(from(person));
    expect(wire.requests).toHaveLength(name.includes("HTTP") ? 1 : 0);
    expect(session).toEqual(await person.api.auth.session.get.query());
    expect(session).toMatchObject({ user: { groups: ["staff"] }, restrictedUntil: expect.any(String) });
    await restrict("-1 day");
    expect(await ask(from(person))).toMatchObject({ restrictedUntil: null });
  });

  test("takes a token only by its own carrier, and drops it with its session", async () => {
    const person = await quickCustomer(world);
    const { token } = await person.api.auth.apiToken.mutate({ response: await person.assertion() });
    const cookie = person.cookies.get("__Host-keyfold_session");
    const requests = [
      { cookie: `keyfold_session=tossed; __Host-keyfold_session=${cookie}` },
      { authorization: `bearer ${token}` },
      { authorization: `Bearer ${cookie}` },
      { cookie: `__Host-keyfold_session=${token}` },
      // A sibling host name can set a cookie with no prefix.
      { cookie: `keyfold_session=${cookie}` },
      { cookie: "__Host-keyfold_session=',\\x00\"" },
    ].map((headers) => ({ headers }));
    /** Checks that wait together take another path than a lone one. */
    async function askAll() {
      const together = await Promise.all(requests.map(ask));
      for (const [at, request] of requests.entries()) expect(await ask(request)).toEqual(together[at]);
      return together.map((session) => session?.user.id ?? null);
    }
    expect(await askAll()).toEqual([person.id, person.id, null, null, null, null]);
    await sql()`update keyfold.sessions set revoked_at = now() where user_id = ${person.id} and carrier = 'cookie'`;
    expect(await askAll()).toEqual(Array(6).fill(null));
  });

  test("refuses from the next request after a sign-out, a suspension or the expiry", async () => {
    const people = [await quickCustomer(world), await quickCustomer(world), await quickCustomer(world)];
    const requests = people.map(from);
    expect((await Promise.all(requests.map(ask))).map((session) => session?.user.id)).toEqual(
      people.map(({ id }) => id),
    );
    await people[0].api.auth.logout.mutate();
    await sql()`update keyfold.users set status = 'suspended' where id = ${people[1].id}`;
    await sql()`update keyfold.sessions set expires_at = created_at where user_id = ${people[2].id}`;
    expect(await Promise.all(requests.map(ask))).toEqual([null, null, null]);
  });

  test("extends a session by the configured idle time, up to its longest life, and only when that is due", async () => {
    const person = await quickCustomer(world);
    async function hoursLeftAfter(idle: string, age: string) {
      await sql()`update keyfold.sessions set last_seen_at = created_at - ${idle}::interval,
        verified_at = created_at - ${age}::interval, expires_at = created_at + '1 hour' where user_id = ${person.id}`;
      const told = Date.parse((await ask(from(person)))?.expiresAt ?? "");
      const [stored] = await sql()`select expires_at from keyfold.sessions where user_id = ${person.id}`;
      expect(new Date(stored.expires_at).getTime()).toBe(told);
      return Math.round((told - world.now.getTime()) / hourMs);
    }
    expect(await hoursLeftAfter("-10 minutes", "0")).toBe(1);
    expect(await hoursLeftAfter("6 minutes", "1 hour")).toBe(3);
    expect(await hoursLeftAfter("6 minutes", "5 hours")).toBe(2);
  });

  test("lets nobody in while the kill switch is on", async () => {
    const request = from(await quickCustomer(world));
    await world.setFlag("auth_disabled", true);
    await expect(ask(request)).rejects.toThrow(node.KeyfoldUnavailableError);
    await world.setFlag("auth_disabled", false);
    expect(await ask(request)).not.toBeNull();
  });
});

describe("the SQL function", () => {
  test("honours a kill switch in the server's environment or config, and the console overrides only the config's", async () => {
    const request = from(await quickCustomer(world));
    const logged = vi.spyOn(console, "error").mockReturnValue();
    onTestFinished(() => (logged.mockRestore(), storeSessionSettings(world.services)));
    const { services } = world;
    const status = () => statusOf({ url, database }, request);

    await world.db.$client`delete from keyfold.flags`;
    await storeSessionSettings(
      await world.anotherInstance({ config: { ...config, flags: { auth_disabled: true } } }),
    );
    expect(await status()).toBe(503);
    await world.setFlag("auth_disabled", false);
    expect(await status()).toBe(200);
    await storeSessionSettings({ ...services, site: { ...services.site, authDisabled: true } });
    expect(await status()).toBe(503);
    expect(logged.mock.calls).toEqual([[expect.stringContaining("Signing in is switched off")]]);

    await world.db.$client`delete from keyfold.session_settings`;
    await expect(node.getSession(request, { url, database })).rejects.toMatchObject({
      cause: { message: expect.stringContaining("Run keyfold start once") },
    });
  });

  test("needs its grant, opens no table, and takes neither a clock nor a search path from its caller", async () => {
    const request = from(await quickCustomer(world));
    const client = await pools.pg.connect();
    onTestFinished(() => client.release(true));
    await expect(client.query("select from keyfold.sessions")).rejects.toThrow("permission denied");
    await expect(client.query("select keyfold.find_sessions('{}', '{}', now(), 99, 99)")).rejects.toThrow(
      "permission denied",
    );
    const facts = await world.db
      .$client`select proconfig, has_function_privilege('public', oid, 'execute') as open
      from pg_proc where pronamespace = 'keyfold'::regnamespace and prosecdef and proname like 'check%'`;
    expect([...facts]).toEqual(
      Array(2).fill({ proconfig: ["search_path=pg_catalog, pg_temp"], open: false }),
    );

    // A pooler that hands out another connection has no prepared statement there.
    for (let n = 0; n < 2; n++)
      expect(await node.getSession(request, { url, database: client })).not.toBeNull();
    await client.query("deallocate all");
    expect(await node.getSession(request, { url, database: client })).not.toBeNull();
  });

  test("has a twin for lone checks, used only while it is granted, and never tried in a host's transaction without", async () => {
    const request = from(await quickCustomer(world));
    const client = new pg.Client(await createRole(bothFunctions));
    await client.connect();
    onTestFinished(() => client.end());
    const sent = vi.spyOn(client, "query");
    async function functionsCalledBy(checks: number) {
      sent.mockClear();
      for (let n = 0; n < checks; n++)
        expect(await node.getSession(request, { url, database: client })).not.toBeNull();
      return sent.mock.calls.map(([{ text }]) => /has_function_privilege|check_\w+/.exec(text)?.[0]);
    }
    expect(await functionsCalledBy(1)).toEqual(["check_sessions"]);
    expect(await functionsCalledBy(2)).toEqual([
      "has_function_privilege",
      "check_one_session",
      "check_one_session",
    ]);

    await world.db.$client.unsafe(`revoke all on function keyfold.check_one_session from ${client.user}`);
    await expect(node.getSession(request, { url, database: client })).rejects.toThrow(
      node.KeyfoldUnavailableError,
    );
    await client.query("begin");
    expect(await functionsCalledBy(2)).toEqual([
      "has_function_privilege",
      "check_sessions",
      "check_sessions",
    ]);
    expect((await client.query("commit")).command).toBe("COMMIT");
  });

  test.each([
    ["check_sessions", "array[$1::bytea], array['cookie']"],
    ["check_one_session", "$1, 'cookie'"],
  ])("%s does not take a carrier for a cookie's name", async (name, values) => {
    const token = (await quickCustomer(world)).cookies.get("__Host-keyfold_session") ?? "";
    const count = async (text: string) =>
      (
        await pools.pg.query(`select from keyfold.${name}(${text}) as live where to_json(live) is not null`, [
          sha256(token),
        ])
      ).rowCount;
    expect(await count(values)).toBe(0);
    expect(await count(values.replace("cookie", "__Host-keyfold_session"))).toBe(1);
  });

  test.each(["UTC", "Asia/Kathmandu"])("gives exact times to a connection in %s", async (zone) => {
    const person = await quickCustomer(world);
    const client = await pools.pg.connect();
    onTestFinished(() => client.release(true));
    await client.query(`set time zone '${zone}'`);
    for (const fraction of ["000", "500", "120", "007"]) {
      const expiresAt = `2100-01-02T23:04:05.${fraction}Z`;
      await world.db.$client`update keyfold.sessions set expires_at = ${expiresAt}::text::timestamptz,
        last_seen_at = now() where user_id = ${person.id}`;
      expect(await node.getSession(from(person), { url, database: client })).toMatchObject({ expiresAt });
    }
  });

  test("gives milliseconds for an extension by an idle time that is finer", async () => {
    const person = await quickCustomer(world);
    onTestFinished(() => storeSessionSettings(world.services));
    await world.db.$client`update keyfold.session_settings set idle_hours = 0.3333333`;
    await world.db
      .$client`update keyfold.sessions set last_seen_at = now() - '1 hour'::interval where user_id = ${person.id}`;
    expect((await node.getSession(from(person), { url, database }))?.expiresAt).toMatch(/:\d\d\.\d{3}Z$/);
  });

  test("takes no column that a host has added for one of its own variables", async () => {
    const [live, expired] = [await quickCustomer(world), await quickCustomer(world)];
    const sql = world.db.$client;
    const variables = await sql`select distinct unnest(proargnames) as name from pg_proc
      where pronamespace = 'keyfold'::regnamespace and proname like '%session%' union values ('idle_limit'), ('max_age')`;
    for (const table of ["users", "sessions"]) {
      const own = (await sql`select * from keyfold.${sql(table)} limit 0`).columns.map(({ name }) => name);
      const names = variables.map(({ name }) => name).filter((name) => !own.includes(name));
      const alter = (change) => sql.unsafe(`alter table keyfold.${table} ${names.map(change).join()}`);
      await alter((name) => `add "${name}" timestamptz default '2001-01-01'`);
      onTestFinished(async () => void (await alter((name) => `drop "${name}"`)));
    }
    await sql`update keyfold.sessions set expires_at = now() - '1 day'::interval where user_id = ${expired.id}`;
    for (const options of [{ url }, { url, database }, { url, database: withOneGrant }]) {
      await sql`update keyfold.sessions set last_seen_at = now() - '1 day'::interval where user_id = ${live.id}`;
      expect((await node.getSession(from(live), options))?.user.id).toBe(live.id);
      expect(await node.getSession(from(expired), options)).toBeNull();
    }
  });

  test("gives a host's pool a new object for each query, which an older pg writes to", async () => {
    const request = from(await quickCustomer(world));
    const given = new Set();
    for (let host = 0; host < 2; host++) {
      const database = { query: (config) => (given.add(config), pools.pg.query(config)) };
      for (let n = 0; n < 2; n++) await node.getSession(request, { url, database });
    }
    expect(given.size).toBe(6);
  });

  test("has the rule inlined, in both realms", async () => {
    for (const rule of ["live_sessions", "live_operator_sessions"]) {
      const plan = await world.db.$client.unsafe(`explain select * from keyfold.${rule}('{}', '{}', now())`);
      expect(JSON.stringify(plan)).toContain("token_hash");
    }
  });

  test("is not asked about a pass, which goes to the server", async () => {
    const person = await quickCustomer(world);
    const reply = await fetch(`${url}/api/auth/embed/session`, {
      headers: { ...from(person).headers, origin: shop },
    });
    const headers = { cookie: (await reply.json()).passCookie.split(";")[0] };
    expect(await statusOf({ url, appUrl: shop, database }, { headers })).toBe(200);
    await person.api.auth.logout.mutate();
    expect(await statusOf({ url, appUrl: shop, database }, { headers })).toBe(401);
  });

  test("is reached only by a URL or a pool, and within the timeout", async () => {
    const request = { headers: { cookie: "keyfold_session=any" } };
    for (const wrong of ["localhost:5432", {}])
      await expect(node.getSession(request, { url, database: wrong as string })).rejects.toThrow(
        "database option should be",
      );
    const silent = { query: () => new Promise<never>(() => {}) };
    await expect(node.getSession(request, { url, database: silent, timeoutMs: 1 })).rejects.toMatchObject({
      cause: { message: "No answer within 1 ms" },
    });
  });
});

describe("the pool for a URL", () => {
  const pidOf = async (run) => (await run({ name: "pid", text: "select pg_backend_pid()", values: [] }))[0];

  test("keeps a connection between queries, without keeping the process alive, and hands it back in time", async () => {
    const pool = openPool(database, 60_000);
    const borrowed = vi.spyOn(pg.Pool.prototype, "connect");
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void (vi.useRealTimers(), borrowed.mockRestore()));
    const loans = () =>
      borrowed.mock.contexts.filter(({ options }) => options.connectionTimeoutMillis === 60_000);

    expect(await pidOf(pool)).toBe(await pidOf(pool));
    expect(loans()).toHaveLength(1);
    const [lender] = loans();
    const handle = lender._clients[0].connection.stream._handle;
    // With TLS, the socket's handle is one level down.
    expect([lender.idleCount, (handle._parent ?? handle).hasRef()]).toEqual([0, false]);
    vi.advanceTimersByTime(60_000);
    expect(lender.idleCount).toBe(1);
  });

  test("opens at most four connections for many queries at once", async () => {
    const pool = openPool(database, 60_000);
    expect(new Set(await Promise.all(Array.from({ length: 30 }, () => pidOf(pool)))).size).toBeLessThan(5);
  });

  test("replaces connections that break, in use or not, and loses none of its four", async () => {
    const pool = openPool(database, 60_000);
    for (let round = 0; round < 5; round++) {
      const text = "select pg_terminate_backend(pg_backend_pid())";
      await expect(pool({ text, values: [] })).rejects.toMatchObject({ code: "57P01" });

      const pid = await pidOf(pool);
      await pools.pg.query("select pg_terminate_backend($1, 60000)", [pid]);
      // A further round trip, by which this process has read that the connection closed.
      await pools.pg.query("select");
      expect(await pidOf(pool)).not.toBe(pid);
    }
  });

  test("gives nulls and many rows, and prepares a statement again after it failed", async () => {
    const pool = openPool(database, 60_000);
    const text = "select nullif(6 / n, 3) from generate_series($1::int, 3) n";
    await expect(pool({ name: "sixths", text, values: ["0"] })).rejects.toThrow("division by zero");
    for (const name of ["sixths", "sixths", undefined])
      expect(await pool({ name, text, values: ["1"] })).toEqual(["6", null, "2"]);
  });

  test("gives up on a query that gets no answer", async () => {
    const holder = await pools.pg.connect();
    onTestFinished(() => holder.release(true));
    await holder.query("select pg_advisory_lock(1)");
    const waiting = openPool(database, 100)({ text: "select pg_advisory_lock(1)", values: [] });
    await expect(waiting).rejects.toThrow(/No answer within 100 ms|timeout/);
  });
});

describe("checks over HTTP", () => {
  test("that wait together share one request, and later ones its connection", async () => {
    const people = [await quickCustomer(world), await quickCustomer(world)];
    const ask = async (person: Browser) => (await node.getSession(from(person), { url }))?.user.id;
    const stranger = world.browser();
    stranger.cookies.set("__Host-keyfold_session", "forged");
    wire.requests.length = 0;
    wire.sockets.clear();
    expect(await Promise.all([people[1], stranger, people[0]].map(ask))).toEqual([
      people[1].id,
      undefined,
      people[0].id,
    ]);
    expect(await ask(people[0])).toBe(people[0].id);
    expect([wire.requests.length, wire.sockets.size]).toEqual([2, 1]);
  });

  test("never join a request that was already sent", async () => {
    const person = await quickCustomer(world);
    const request = from(person);
    let release = () => {};
    const isAnswered = new Promise<void>((answered) => {
      wire.hold = () => {
        wire.hold = () => undefined;
        answered();
        return new Promise<void>((resolve) => (release = resolve));
      };
    });
    const before = node.getSession(request, { url });
    await isAnswered;
    await person.api.auth.logout.mutate();
    expect(await node.getSession(request, { url })).toBeNull();
    release();
    expect((await before)?.user.id).toBe(person.id);
  });

  test("survive the server closing an idle connection", async () => {
    const request = from(await quickCustomer(world));
    await node.getSession(request, { url });
    for (const socket of wire.sockets) socket.destroy();
    expect(await node.getSession(request, { url })).not.toBeNull();
  });
});
