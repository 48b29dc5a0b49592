import { createHmac, randomBytes } from "node:crypto";
import { fileURLToPath } from "node:url";
import type { Database } from "@keyfold/db";
import { findFreePort } from "../../../apps/server/src/free-port";
import { cookieFrom, expectSame, readJson } from "./connection";
import { anyOf, emailOf, seedPeople, sessionTokenOf, signChallenge } from "./people";
import type { Scenario } from "./rounds";
import type { Server, Stage } from "./stage";

type Session = { user: { email: string } } | null;

const script = fileURLToPath(new URL("better-auth-server.mjs", import.meta.url));
const secret = randomBytes(32).toString("hex");
const sessionCookie = "better-auth.session_token";

const inserts = `
  insert into "user" (id, name, email, "emailVerified", "createdAt", "updatedAt")
  select id, name, email, true, now(), now() from people;
  insert into passkey (id, "publicKey", "userId", "credentialID", counter, "deviceType", "backedUp", "createdAt")
  select user_handle, translate(encode(public_key, 'base64'), E'\\n', ''), id, passkey_id, 0, 'multiDevice', true, now()
  from people;
  insert into session (id, "expiresAt", token, "createdAt", "updatedAt", "ipAddress", "userAgent", "userId")
  select md5(token), now() + interval '7 days', token, now(), now(), '127.0.0.1', repeat('x', 82), id from people`;

/** A missing index would flatter Keyfold a hundredfold. */
async function requireIndexes({ $client: sql }: Database): Promise<void> {
  const lookups = { session: "token", user: "id", passkey: '"credentialID"', verification: "identifier" };
  for (const [table, column] of Object.entries(lookups)) {
    const found =
      await sql`select from pg_indexes where tablename = ${table} and indexdef like ${`%(${column})`}`;
    if (found.length === 0) throw new Error(`Better Auth has no index on ${table}.${column}`);
  }
}

export function sessionCookieOf(n: number): string {
  const token = sessionTokenOf(n);
  const signed = `${token}.${createHmac("sha256", secret).update(token).digest("base64")}`;
  return `${sessionCookie}=${encodeURIComponent(signed)}`;
}

function scenariosFor(server: Server, users: number): Record<"sessionCheck" | "signIn", Scenario> {
  return {
    sessionCheck: {
      operation: "Session check",
      server,
      async perform(connection) {
        const n = anyOf(users);
        const cookie = sessionCookieOf(n);
        const session = readJson<Session>(await connection.send("/api/auth/get-session", { cookie }));
        expectSame("The session's owner", session?.user.email, emailOf(n));
      },
    },
    signIn: {
      operation: "Sign-in",
      server,
      async perform(connection) {
        const n = anyOf(users);
        const offer = await connection.send("/api/auth/passkey/generate-authenticate-options");
        const reply = await connection.send("/api/auth/passkey/verify-authentication", {
          cookie: cookieFrom(offer, "better-auth.better-auth-passkey"),
          json: { response: signChallenge(n, readJson<{ challenge: string }>(offer).challenge, server.port) },
        });
        expectSame("The user who signed in", readJson<Session>(reply)?.user.email, emailOf(n));
        cookieFrom(reply, sessionCookie);
      },
    },
  };
}

/** Two servers on one database: one on Better Auth's defaults, and one with its joins on. */
export async function startBetterAuth(stage: Stage, users: number) {
  const { url, db } = await stage.createDatabase("better_auth");
  const shared = { DATABASE_URL: url, BETTER_AUTH_SECRET: secret };
  const start = async (name: string, joins: string) => {
    const env = { ...shared, JOINS: joins };
    const readyText = "Better Auth is running";
    const server = await stage.launch({ name, port: await findFreePort(0), args: [script], env, readyText });
    return scenariosFor(server, users);
  };
  const plain = await start("Better Auth", "off");
  const joined = await start("Better Auth, joins on", "on");
  await requireIndexes(db);
  console.error(`Seeding ${users.toLocaleString("en")} users for Better Auth…`);
  await seedPeople(db, users, inserts);
  return { plain, joined, env: shared };
}

export type BetterAuth = Awaited<ReturnType<typeof startBetterAuth>>;
