import { randomUUID } from "node:crypto";
import {
  auditLog,
  type Database,
  flags,
  type Operator,
  openQueuePool,
  operators,
  pinnedSettings,
  queueSchema,
} from "@keyfold/db";
import { and, asc, eq } from "drizzle-orm";
import { Logger, runOnce } from "graphile-worker";
import type pg from "pg";
import { afterAll, beforeAll, inject, vi } from "vitest";
import { commandLine, transact } from "../base/change";
import { type ConfigInput, configSchema } from "../base/config/config";
import type { Flags } from "../base/config/flags";
import type { Dependencies, Services, Site } from "../base/services";
import { createServices } from "../create-services";
import { linkFor } from "../identity/tokens/token-secret";
import { issueToken } from "../identity/tokens/token-store";
import { createTaskList, jobs } from "../jobs";
import { Browser } from "./browser";
import { createTestDatabase, type TestDatabase } from "./database";
import { type MailServer, type ReceivedMail, startMailServer } from "./mail-server";
import { settleClocks } from "../identity/recovery/pause-clocks";

export interface WorldOptions {
  config?: ConfigInput;
  site?: Partial<Site>;
  secrets?: Dependencies["secrets"];
  /** SQL that runs before Keyfold starts, such as a host app's tables. */
  hostSchema?: string;
}

export type Person = Browser & { id: string; email: string };

const site: Site = {
  customer: { rpId: "localhost", origins: ["http://localhost:3000"] },
  operator: { rpId: "localhost", origins: ["http://localhost:3001"] },
  authDisabled: false,
  localInbox: false,
};

/** One Keyfold on its own database and mail server. Its clock stands still until a test moves it. */
export class World {
  services!: Services;
  mailServer!: MailServer;
  database!: TestDatabase;
  readonly logs: Record<string, unknown>[] = [];
  private time = new Date("2030-01-07T09:00:00Z").getTime();
  private addressesMade = 0;
  /** A pool for each run of the queue would start a new Postgres process every time. */
  private queuePool!: pg.Pool;

  constructor(private readonly options: WorldOptions = {}) {}

  get db(): Database {
    return this.database.db;
  }

  get now(): Date {
    return new Date(this.time);
  }

  async start() {
    [this.database, this.mailServer] = await Promise.all([createTestDatabase(), startMailServer()]);
    if (this.options.hostSchema) await this.db.$client.unsafe(this.options.hostSchema);
    this.openQueuePool();
    this.services = await this.anotherInstance();
  }

  private openQueuePool() {
    this.queuePool = openQueuePool(this.database.url, { settings: pinnedSettings });
  }

  /** Drops the world's database and carries on, with the same people, on another. */
  async moveTo(database: TestDatabase) {
    await this.queuePool.end();
    await this.database.drop();
    this.database = database;
    this.openQueuePool();
    Object.assign(this.services, await this.anotherInstance());
  }

  async stop() {
    vi.useRealTimers();
    await this.queuePool.end();
    await Promise.all([this.database.drop(), this.mailServer.close()]);
  }

  /** A further server on the same database, perhaps with other settings. */
  anotherInstance(changed: WorldOptions = {}): Promise<Services> {
    const options = { ...this.options, ...changed };
    const logAt = (level: string) => (fields: object, message: string) =>
      this.logs.push({ level, message, ...fields });
    return createServices({
      db: this.db,
      clock: { now: () => this.now },
      mailer: this.mailServer.mailer,
      log: { info: logAt("info"), warn: logAt("warn"), error: logAt("error") },
      secrets: options.secrets ?? ["a secret that only the tests ever use"],
      config: configSchema.parse({
        ...options.config,
        limits: { signUpReplyMs: 0, ...options.config?.limits },
        ignore: [...(options.config?.ignore ?? []), ...inject("hostQueueTables")],
      }),
      site: { ...site, ...options.site },
      // Whatever URL a test gives an endpoint, no name leads off this machine.
      resolveHost: async () => ["127.0.0.1"],
    });
  }

  advance(ms: number) {
    this.time += ms;
  }

  /** Runs the real queue until nothing more is due. */
  async runQueue(services = this.services) {
    vi.setSystemTime(this.time);
    const logger = new Logger(() => () => undefined);
    await runOnce({
      pgPool: this.queuePool,
      schema: queueSchema,
      taskList: createTaskList(services),
      useNodeTime: true,
      noHandleSignals: true,
      logger,
    });
    // The runner does not wait for the query that records how its last job ended.
    const pool = this.queuePool;
    while (pool.idleCount < pool.totalCount) await new Promise((resolve) => pool.once("release", resolve));
  }

  /** Runs a scheduled job now, as its next tick would. */
  async runJob(name: string, services = this.services) {
    const job = jobs.find((candidate) => candidate.name === name);
    if (!job) throw new Error(`There is no job named ${name}`);
    await job.run(services, {});
  }

  /** Delivers what is queued, then returns all mail to an address, oldest first. */
  async mailTo(email: string): Promise<ReceivedMail[]> {
    await this.runQueue();
    return this.mailServer.received.filter(({ to }) => to === email);
  }

  /** The token of the newest link mailed to an address. */
  async tokenFor(email: string): Promise<string> {
    const token = (await this.mailTo(email)).findLast((mail) => mail.token)?.token;
    if (!token) throw new Error(`No link was mailed to ${email}`);
    return token;
  }

  auditRows({ action, targetId }: { action?: string; targetId?: string } = {}) {
    const matching = and(
      action ? eq(auditLog.action, action) : undefined,
      targetId ? eq(auditLog.targetId, targetId) : undefined,
    );
    return this.db.select().from(auditLog).where(matching).orderBy(asc(auditLog.id));
  }

  async setFlag<Name extends keyof Flags>(name: Name, value: Flags[Name]) {
    const row = { name, value, updatedAt: this.now };
    await this.db.insert(flags).values(row).onConflictDoUpdate({ target: flags.name, set: row });
    this.services.flags.forget();
    await settleClocks(this.services);
  }

  newAddress(): string {
    return `person${++this.addressesMade}@example.com`;
  }

  browser(listener: Browser["listener"] = "customer"): Browser {
    return new Browser(this.services, listener);
  }

  /** Another browser that holds the same passkeys, and no cookies. */
  otherBrowserOf(person: Browser): Browser {
    return Object.assign(this.browser(person.listener), { authenticator: person.authenticator });
  }

  /** Someone who has signed up, verified their address and signed in. */
  async customer(email = this.newAddress(), displayName?: string): Promise<Person> {
    const browser = this.browser();
    const { userId } = await browser.signUp(email, displayName);
    await browser.api.auth.email.verify.mutate({ token: await this.tokenFor(email) });
    await browser.signIn();
    return Object.assign(browser, { id: userId, email });
  }

  /** An operator who has enrolled and signed in to the console. */
  async operator(role: Operator["role"] = "superadmin"): Promise<Person> {
    const [id, email] = [randomUUID(), this.newAddress()];
    const link = await transact(this.services, commandLine, async (change) => {
      await change.tx
        .insert(operators)
        .values({ id, email, displayName: `Test ${role}`, role, createdAt: change.now });
      return linkFor(
        change,
        await issueToken(change, { purpose: "operator_enrollment", operatorId: id, sentTo: email }),
      );
    });
    const browser = this.browser("operator");
    await browser.enrol(link ?? "");
    await browser.signIn();
    return Object.assign(browser, { id, email });
  }
}

/** A world for the enclosing file or `describe`. Its tests share it, so each makes its own people. */
export function useWorld(options?: WorldOptions): World {
  const world = new World(options);
  beforeAll(() => world.start());
  afterAll(() => world.stop());
  return world;
}
