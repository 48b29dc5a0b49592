import { randomBytes } from "node:crypto";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { type ConfigInput, configSchema, createServices, type Services, teamCommands } from "@keyfold/api";
import { connect, type Database, disconnect, migrate } from "@keyfold/db";
import { startThrowawayPostgres } from "@keyfold/server/postgres";
import { limitGarbage } from "../../apps/server/src/limit-garbage";
import { Browser } from "../../packages/api/src/testing/browser";

export interface Bench {
  services: Services;
  db: Database;
  databaseUrl: string;
}

/** Runs a benchmark against Keyfold's rules, in this process, on a throw-away Postgres. Mail goes nowhere. */
export async function withBench(
  work: (bench: Bench) => Promise<void>,
  config: ConfigInput = {},
): Promise<void> {
  // As the server does, or its memory would not be the server's.
  limitGarbage();
  const postgres = await startThrowawayPostgres();
  const db = connect(postgres.url);
  try {
    await migrate(postgres.url, fileURLToPath(new URL("../../drizzle", import.meta.url)));
    const services = await createServices({
      db,
      clock: { now: () => new Date() },
      mailer: { send: async ({ id }) => ({ messageId: id }) },
      log: { info() {}, warn() {}, error: (fields, message) => console.error(message, fields) },
      secrets: [randomBytes(32).toString("hex")],
      config: configSchema.parse(config),
      site: {
        customer: { rpId: "localhost", origins: ["http://localhost:3000"] },
        operator: { rpId: "localhost", origins: ["http://localhost:3001"] },
        authDisabled: false,
        localInbox: false,
      },
    });
    await work({ services, db, databaseUrl: postgres.url });
  } finally {
    await disconnect(db);
    await postgres.stop();
  }
}

/** SQL for the id of the nth seeded user, from 1, so that other rows can refer to them without a join. */
export const seededUserId = (n: string): string => `md5('user' || (${n}))::uuid`;

/** Verified users who joined evenly over two years, each with a passkey that nothing can sign with. */
export async function seedUsers({ $client: sql }: Database, count: number): Promise<void> {
  const given = "array['Ada','Zoë','Omar','Mei','Lars','Priya','José','Amara','Yuki','Noor','Ivan']";
  const family = "array['Smith','García','Müller','Okafor','Tanaka','Rossi','Novak','Haddad','Singh']";
  await sql.unsafe(`
    insert into keyfold.users (id, email, display_name, source, email_verified_at, enrolled_at, created_at)
    select ${seededUserId("n")}, 'user' || n || '@example' || n % 50 || '.com',
      (${given})[1 + n % 11] || ' ' || (${family})[1 + n % 9], 'signup', joined, joined, joined
    from generate_series(1, ${count}) n, lateral (select now() - interval '730 days' * (1 - (n - 1.0) / ${count})) at(joined);

    insert into keyfold.passkeys
      (id, user_id, public_key, counter, user_handle, aaguid, label, backup_eligible, backed_up, created_at)
    select md5(id::text), id, '\\x01', 0, md5(email), '00000000-0000-0000-0000-000000000000', 'Passkey', true, true, created_at
    from keyfold.users`);
}

export type Person = Browser & { id: string; email: string };

/** A customer who has signed up and signed in by real ceremonies. */
export async function signUp({ services, db }: Bench, email: string): Promise<Person> {
  const browser = new Browser(services, "customer");
  const { userId } = await browser.signUp(email);
  await db.$client`update keyfold.users set email_verified_at = now() where id = ${userId}`;
  await browser.signIn();
  return Object.assign(browser, { id: userId, email });
}

/** A superadmin, enrolled and signed in by real ceremonies. Their `api` goes through tRPC's HTTP layer. */
export async function signInSuperadmin(services: Services): Promise<Browser & { id: string }> {
  const email = `${randomBytes(4).toString("hex")}@example.com`;
  const { url, operatorId } = await teamCommands.invite(services, { email, role: "superadmin" });
  const browser = new Browser(services, "operator");
  const { auth } = browser.api.operator;
  const { options } = await auth.enrollOptions.mutate({ token: url.split("#token=")[1] ?? "" });
  await auth.enroll.mutate({ response: browser.authenticator.create(options) });
  await browser.signIn();
  return Object.assign(browser, { id: operatorId });
}

/** Milliseconds, over runs made one after another. */
export async function time(
  runs: number,
  work: () => Promise<unknown>,
): Promise<{ median: number; worst: number }> {
  const times: number[] = [];
  while (times.length < runs) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
  }
  times.sort((a, b) => a - b);
  return { median: times[Math.floor(runs / 2)] ?? NaN, worst: times.at(-1) ?? NaN };
}

export async function describeMachine({ $client: sql }: Database): Promise<string> {
  const [postgres] = await sql`show server_version`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  return `${cpus().length} × ${cpus()[0]?.model}, ${memory}, Node ${process.version}, Postgres ${postgres?.server_version}`;
}
