import { setTimeout as delay } from "node:timers/promises";
import { configSchema, type Services, teamCommands } from "@keyfold/api";
import { Browser, startMailServer } from "@keyfold/api/testing";
import { migrate, openClient } from "@keyfold/db";
import type postgres from "postgres";
import { findFreePort } from "../free-port";
import { createLog } from "../log";
import { migrationsFolder } from "../paths";
import type { Resources } from "../resources";
import { readSettings } from "../settings/settings";
import { startServer } from "../start/start-server";

type Customer = Browser & { id: string; email: string };

const config = configSchema.parse({
  limits: { signUpReplyMs: 0, perClient: { calls: 100_000 } },
  tables: [{ table: "orders", userColumn: "user_id", label: "Orders", merge: "move", erase: "delete" }],
});

async function until<Found>(find: () => Found | Promise<Found>, what: string): Promise<NonNullable<Found>> {
  for (const deadline = performance.now() + 90_000; performance.now() < deadline; await delay(10)) {
    const found = await find();
    if (found) return found;
  }
  throw new Error(`Waited in vain for ${what}`);
}

/** A real server and worker beside a host app that keeps a lock, for a test and for the benchmark. */
export class LockingHost {
  private people = 0;

  private constructor(
    private readonly services: Services,
    private readonly sql: postgres.Sql,
    private readonly received: { to: string; text: string }[],
  ) {}

  static async start(url: string, resources: Resources): Promise<LockingHost> {
    const [sql, mailServer] = [openClient(url, { max: 3 }), await startMailServer()];
    resources.add(() => Promise.all([sql.end(), mailServer.close()]));
    await migrate(url, migrationsFolder);
    await sql`create table orders (user_id uuid references keyfold.users)`;
    const settings = readSettings({
      DATABASE_URL: url,
      SMTP_URL: mailServer.url,
      KEYFOLD_SECRET: "the secret of a Keyfold beside a busy app",
      PORT: String(await findFreePort()),
      OPERATOR_PORT: "shared",
    });
    const log = createLog("silent", process.stderr);
    const { services } = await startServer({ settings, config, log, resources });
    return new LockingHost(services, sql, mailServer.received);
  }

  private readEmail(email: string, pattern: RegExp): Promise<string> {
    const find = (): string | undefined =>
      this.received.flatMap(({ to, text }) => (to === email && pattern.exec(text)?.[1]) || []).at(-1);
    return until(find, `an email to ${email}`);
  }

  /** Signs up, and follows the link in the email. */
  async signUp(): Promise<Customer> {
    const [browser, email] = [new Browser(this.services, "customer"), `person${++this.people}@example.com`];
    const { userId } = await browser.signUp(email);
    await browser.api.auth.email.verify.mutate({ token: await this.readEmail(email, /#token=([\w-]+)/) });
    return Object.assign(browser, { id: userId, email });
  }

  private async customerWithOrder(): Promise<Customer> {
    const customer = await this.signUp();
    await customer.signIn();
    await this.sql`insert into orders values (${customer.id})`;
    return customer;
  }

  /** Gives the step that sets the merge running. */
  private async prepareMerge(primary: Customer, secondary: Customer): Promise<() => Promise<unknown>> {
    const admin = new Browser(this.services, "operator");
    const email = `admin${this.people}@example.com`;
    await admin.enrol((await teamCommands.invite(this.services, { email, role: "superadmin" })).url);
    await admin.signIn();
    const pair = { primaryUserId: primary.id, secondaryUserId: secondary.id };
    const { mergeId } = await admin.api.operator.merges.initiate.mutate({ ...pair, ticket: "T-1" });
    const codeOf = ({ email }: Customer): Promise<string> => this.readEmail(email, /^(\w{4}-\w{4})$/m);
    await primary.api.merge.verify.mutate({ mergeId, code: await codeOf(secondary) });
    const code = await codeOf(primary);
    return () => secondary.api.merge.verify.mutate({ mergeId, code });
  }

  /** Twenty-five sign-ins at a time until the signal. Gives the statuses that they met. */
  private async keepSigningIn({ authenticator }: Customer, signal: AbortSignal): Promise<Set<number>> {
    const statuses = new Set<number>();
    const attempt = (): Promise<number> =>
      Object.assign(new Browser(this.services, "customer"), { authenticator })
        .signIn()
        .then(
          () => 200,
          (error: { data?: { httpStatus: number } }) => error.data?.httpStatus ?? 500,
        );
    do {
      for (const status of await Promise.all(Array.from({ length: 25 }, attempt))) statuses.add(status);
      await delay(250);
    } while (!signal.aborted);
    return statuses;
  }

  /**
   * Runs `meanwhile` while a merge, two purges and two exports wait on the host's lock, and the merging person tries to
   * sign in. Returns once all five have finished, with the statuses that this person met.
   */
  async whileLocked(lock: "rows" | "table", meanwhile: () => Promise<unknown>): Promise<number[]> {
    const { sql } = this;
    const make = (): Promise<Customer> => this.customerWithOrder();
    const makeTwo = (): Promise<[Customer, Customer]> => Promise.all([make(), make()]);
    const [[primary, secondary], leavers, readers] = await Promise.all([makeTwo(), makeTwo(), makeTwo()]);
    const runMerge = await this.prepareMerge(primary, secondary);
    for (const leaver of leavers) await leaver.api.gdpr.erase.mutate();
    const released = new AbortController();

    const { attempts } = await sql.begin(async (host) => {
      await host.unsafe(lock === "rows" ? "select from orders for update" : "lock orders");
      await runMerge();
      for (const reader of readers) await reader.api.gdpr.export.mutate();
      await sql`
        with due as (update keyfold.privacy_requests set purge_at = now() where status = 'scheduled' returning id)
        select keyfold_jobs.add_job('keyfold:purge-account', json_build_object('requestId', id, 'attempt', 0)) from due`;
      const waiting = async (): Promise<boolean> =>
        (
          await sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`
        ).length > 1;
      await until(waiting, "jobs to meet the lock");
      const attempts = this.keepSigningIn(primary, released.signal);
      await meanwhile().finally(() => released.abort());
      return { attempts };
    });

    const unfinished = (): Promise<unknown[]> => sql`
      select from keyfold.merges where status <> 'completed' union all
      select from keyfold.privacy_requests where status not in ('erased', 'ready') or last_error is not null`;
    await until(async () => (await unfinished()).length === 0, "the merge, the purges and the exports");
    return [...(await attempts)].sort();
  }
}
