import { type ChildProcess, execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Sql } from "postgres";
import { findFreePort } from "../../apps/server/src/free-port";
import type { Resources } from "../../apps/server/src/resources";
import { Relay } from "../../apps/server/src/testing/relay";
import type { ConfigInput } from "../../packages/api/src/base/config/config";
import { type MailServer, startMailServer } from "../../packages/api/src/testing/mail-server";
import { type CommandResult, launch, runCommand, type Surroundings } from "../support/keyfold-process";
import { DrillDatabase } from "./database";
import { Receiver } from "./receiver";

/** A merge, a reversal and a purge dawdle between their tables, so that faults find them half done. */
const hostSchema = `
  create table orders (user_id uuid not null references keyfold.users, first_owner uuid not null, item int not null);
  create table notes (like orders, foreign key (user_id) references keyfold.users);
  create index on orders (user_id);
  create index on notes (user_id);
  create function dawdle() returns trigger language plpgsql as $$ begin perform pg_sleep(0.25); return null; end $$;
  create trigger dawdle after update or delete on orders execute function dawdle();
  create trigger dawdle after update or delete on notes execute function dawdle()`;

const config: ConfigInput = {
  // All the traffic comes from one address. For the flood, this stands for a caller who has many.
  limits: { perClient: { calls: 1_000_000 } },
  webhooks: { allowedNetworks: ["127.0.0.1"] },
  tables: [
    { table: "orders", userColumn: "user_id", label: "Orders", merge: "move", erase: "delete" },
    { table: "notes", userColumn: "user_id", label: "Notes", merge: "move", erase: "delete" },
  ],
};

/** The built server, with a durable Postgres and a mail server that it reaches through relays. */
export class Rig {
  readonly log: string[] = [];
  /** Whatever went wrong that no check would see afterwards. */
  readonly problems: string[] = [];
  origins!: { customer: string; operator: string };
  database!: DrillDatabase;
  /** For looking. */
  sql!: Sql;
  /** For writing as the host app, which may have to wait for a lock. */
  host!: Sql;
  /** For holding that lock. */
  locker!: Sql;
  mail!: MailServer;
  toMail!: Relay;
  readonly receiver = new Receiver();
  private surroundings!: Surroundings;
  private server: ChildProcess | undefined;

  async open(resources: Resources): Promise<void> {
    const folder = mkdtempSync(join(tmpdir(), "keyfold-drill-"));
    resources.add(() => rmSync(folder, { recursive: true, force: true }));
    const database = (this.database = await DrillDatabase.start(resources));
    [this.sql, this.host, this.locker] = [database.connect(3), database.connect(2), database.connect(1)];

    await this.receiver.open(resources);
    this.mail = await startMailServer();
    resources.add(() => this.mail.close());
    this.toMail = await Relay.open(this.mail.url);
    resources.add(() => this.toMail.refuse());

    const [customer, operator] = await Promise.all([findFreePort(), findFreePort()]);
    this.origins = { customer: `http://localhost:${customer}`, operator: `http://localhost:${operator}` };
    const env = {
      PATH: process.env.PATH,
      PORT: String(customer),
      OPERATOR_PORT: String(operator),
      DATABASE_URL: database.relay.url,
      SMTP_URL: this.toMail.url,
      KEYFOLD_SECRET: randomBytes(32).toString("hex"),
    };
    await runCommand(["migrate"], { env, cwd: folder });
    await this.sql.unsafe(hostSchema);
    writeFileSync(join(folder, "config.json"), JSON.stringify(config));
    this.surroundings = { env: { ...env, KEYFOLD_CONFIG: "config.json" }, cwd: folder };
    resources.add(() => this.stopServer("SIGKILL"));
    await this.startServer();
  }

  get isServerRunning(): boolean {
    return this.server !== undefined;
  }

  async startServer(): Promise<void> {
    const server = (this.server = await launch(this.surroundings, this.log));
    server.once("close", (code) => {
      if (this.server !== server) return;
      this.server = undefined;
      this.problems.push(`The server ended by itself, with ${code}:\n${this.log.slice(-25).join("\n")}`);
    });
  }

  /** Signals at once, and settles with the exit code. */
  async stopServer(signal: NodeJS.Signals): Promise<number | null> {
    const { server } = this;
    this.server = undefined;
    if (!server?.kill(signal)) return null;
    const [code] = await once(server, "close");
    return code;
  }

  serverMemoryMib(): number {
    const pid = String(this.server?.pid);
    const kib =
      process.platform === "linux"
        ? /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]
        : execFileSync("ps", ["-o", "rss=", "-p", pid], { encoding: "utf8" });
    return Math.round(Number(kib) / 1024);
  }

  run(...args: string[]): Promise<CommandResult> {
    return runCommand([...args, "--json"], this.surroundings);
  }
}
