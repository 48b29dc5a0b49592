import { randomBytes } from "node:crypto";
import { resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { findFreePort } from "../../../apps/server/src/free-port";
import { taskName } from "../../../packages/api/src/base/jobs";
import { hmac } from "../../../packages/api/src/base/keys/keyring";
import { sealAudit } from "../../../packages/api/src/flows/oversight/audit-chain/seal-job";
import { type Connection, cookieFrom, expectSame, readJson } from "./connection";
import { anyOf, emailOf, seedPeople, sessionTokenOf, signChallenge, userIdOf } from "./people";
import type { Scenario } from "./rounds";
import type { Stage } from "./stage";

type Session = { user: { email: string } };
type Trpc<Data> = { result: { data: Data } };

const cli = fileURLToPath(new URL("../../../apps/server/dist/cli.js", import.meta.url));
const sealTimeoutMs = 30_000;
const secret = randomBytes(32).toString("hex");

/** As keyfold.config.json lists it. Nothing dials it. */
export const appOrigin = "https://app.example.com";

/** The nth user's cookie on that app's host name. A seeded session has its user's id. */
export function passCookieOf(n: number): string {
  const sessionId = userIdOf(n).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  const signature = hmac(secret, `forward-pass ${appOrigin}`, sessionId).toString("base64url");
  return `__Host-keyfold_pass=${sessionId}.${signature}`;
}

// A session is extended at most every five minutes. These count as just seen for the whole run, however slow the
// machine, and `extension` measures the check that does write.
const inserts = `
  insert into keyfold.users (id, email, display_name, source, email_verified_at, enrolled_at)
  select id::uuid, email, name, 'signup', now(), now() from people;
  insert into keyfold.passkeys
    (id, user_id, public_key, counter, user_handle, aaguid, label, backup_eligible, backed_up, created_at)
  select passkey_id, id::uuid, public_key, 0, user_handle, md5('')::uuid, 'Passkey', true, true, now() from people;
  insert into keyfold.sessions (id, user_id, token_hash, carrier, passkey_id, user_agent, ip_prefix,
    created_at, last_seen_at, verified_at, expires_at)
  select id::uuid, id::uuid, sha256(token::bytea), 'cookie', passkey_id, repeat('x', 82), '127.0.0.0/24',
    now(), now() + interval '6 hours', now(), now() + interval '12 hours' from people`;

/** The built `keyfold start` on its defaults, with its worker, and the operations to measure on it. */
export async function startKeyfold(stage: Stage, users: number, name = "Keyfold") {
  const { url, db } = await stage.createDatabase(`keyfold_${users}`);
  const { profile } = stage.options;
  const sql = db.$client;
  const server = await stage.launch({
    name,
    port: await findFreePort(0),
    args: [...(profile ? ["--cpu-prof", `--cpu-prof-dir=${resolve(profile)}`] : []), cli, "start"],
    env: {
      DATABASE_URL: url,
      OPERATOR_PORT: String(await findFreePort(0)),
      KEYFOLD_SECRET: secret,
      KEYFOLD_CONFIG: fileURLToPath(new URL("keyfold.config.json", import.meta.url)),
    },
    readyText: "Keyfold is running",
  });
  console.error(`Seeding ${users.toLocaleString("en")} users for Keyfold…`);
  await seedPeople(db, users, inserts);

  const ask = (connection: Connection, path: string, n: number) =>
    connection.send(path, { cookie: `keyfold_session=${sessionTokenOf(n)}` });
  async function checkSession(connection: Connection, n = anyOf(users)): Promise<void> {
    const { user } = readJson<Session>(await ask(connection, "/api/auth/session", n));
    expectSame("The session's owner", user.email, emailOf(n));
  }

  const sessionCheck: Scenario = { operation: "Session check", server, perform: checkSession };

  const sessionCheckTrpc: Scenario = {
    operation: "Session check by tRPC",
    server,
    async perform(connection) {
      const n = anyOf(users);
      const { result } = readJson<Trpc<Session>>(await ask(connection, "/trpc/auth.session.get", n));
      expectSame("The session's owner", result.data.user.email, emailOf(n));
    },
  };

  const dueCount = Math.min(users, 10_000);
  const dueHashes = () =>
    sql`select sha256(md5('session' || n)::bytea) from generate_series(1, ${dueCount}::int) n`;
  const seenAt = (offset: string) =>
    sql`update keyfold.sessions set last_seen_at = now() + ${offset}::interval where token_hash in (${dueHashes()})`;
  let extended = 0;
  const extension: Scenario = {
    operation: "Session check that extends",
    server,
    limit: dueCount,
    async prepare() {
      extended = 0;
      await seenAt("-1 hour");
    },
    // A prime stride visits each once, and not in the table's order.
    perform: (connection) => checkSession(connection, 1 + ((extended++ * 104_729) % dueCount)),
    async confirm(count) {
      const [row] = await sql`select count(*)::int from keyfold.sessions
        where token_hash in (${dueHashes()}) and last_seen_at > now() - interval '30 minutes'`;
      expectSame("The number of sessions extended", row?.count, count);
      await seenAt("6 hours");
    },
  };

  let signIns = 0;
  const signIn: Scenario = {
    operation: "Sign-in",
    server,
    async perform(connection) {
      const n = anyOf(users);
      const offer = await connection.send("/trpc/auth.login.options", { json: {} });
      const { challenge } = readJson<Trpc<{ options: { challenge: string } }>>(offer).result.data.options;
      const response = signChallenge(n, challenge, server.port);
      const reply = await connection.send("/trpc/auth.login.verify", { json: { response } });
      const { userId } = readJson<Trpc<{ userId: string }>>(reply).result.data;
      expectSame("The user who signed in", userId.replaceAll("-", ""), userIdOf(n));
      cookieFrom(reply, "keyfold_session");
    },
    // The worker seals once a minute, which would mostly fall in another round. Here it does so on this one's bill.
    async settle() {
      await sql`select keyfold_jobs.add_job(${taskName(sealAudit.name)})`;
      for (const deadline = Date.now() + sealTimeoutMs; Date.now() < deadline; await delay(20)) {
        const [log] = await sql`select (select max(last_id) from keyfold.audit_batches)
          >= (select max(id) from keyfold.audit_log) as sealed`;
        if (log?.sealed) return;
      }
      throw new Error("The worker did not seal the sign-ins");
    },
    async confirm(count) {
      signIns += count;
      const [rows] = await sql`select (select count(*)::int from keyfold.sessions) as sessions,
        (select count(*)::int from keyfold.audit_log where action = 'session.issue') as audited`;
      expectSame("The number of sessions", rows?.sessions, users + signIns);
      expectSame("The number of audited sign-ins", rows?.audited, signIns);
    },
  };

  return { sessionCheck, sessionCheckTrpc, extension, signIn, server, sql, databaseUrl: url };
}

export type Keyfold = Awaited<ReturnType<typeof startKeyfold>>;
