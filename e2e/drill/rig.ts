import { type ChildProcess, execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import postgres, { type Sql } from "postgres";
import { findFreePort } from "../../apps/server/src/free-port";
import { startEmbeddedPostgres } from "../../apps/server/src/postgres/embedded-postgres";
import type { Resources } from "../../apps/server/src/resources";
import { Relay } from "../../apps/server/src/testing/relay";
import type { ConfigInput } from "../../packages/api/src/base/config/config";
import { type MailServer, startMailServer } from "../../packages/api/src/testing/mail-server";
import { createDatabase } from "../support/database";
import { type CommandResult, launch, runCommand, type Surroundings } from "../support/keyfold-process";

/** A merge dawdles between its tables, so that faults find it half done. */
const hostSchema = `
  create table orders (user_id uuid not null references keyfold.users, first_owner uuid not null, item int not null);
  create table notes (like orders, foreign key (user_id) references keyfold.users);
  create index on orders (user_id);
  create index on notes (user_id);
  create function dawdle() returns trigger language plpgsql as $$ begin perform pg_sleep(0.25); return null; end $$;
  create trigger dawdle after update on orders execute function dawdle();
  create trigger dawdle after update on notes execute function dawdle()`;

const config: ConfigInput = {
  // All the traffic comes from one address. For the flood, this stands for a caller who has many.
  limits: { perClient: { calls: 1_000_000 } },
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
  /** Straight to Postgres. */
  sql!: Sql;
  mail!: MailServer;
  toPostgres!: Relay;
  toMail!: Relay;
  private postgresFolder!: string;
  private surroundings!: Surroundings;
  private server: ChildProcess | undefined;

  async open(resources: Resources): Promise<void> {
    const folder = mkdtempSync(join(tmpdir(), "keyfold-drill-"));
    resources.add(() => rmSync(folder, { recursive: true, force: true }));
    const cluster = await startEmbeddedPostgres({ dataDir: folder, durable: true });
    this.postgresFolder = cluster.folder;
    resources.add(() => rmSync(cluster.folder, { recursive: true, force: true }));
    resources.add(() => cluster.stop());
    const { url } = await createDatabase(cluster.url);
    this.sql = postgres(url, { max: 3, backoff: () => 0.1, connection: { application_name: "drill" } });
    resources.add(() => this.sql.end({ timeout: 1 }));

    this.mail = await startMailServer();
    resources.add(() => this.mail.close());
    [this.toPostgres, this.toMail] = await Promise.all([Relay.open(url), Relay.open(this.mail.url)]);
    resources.add(() => [this.toPostgres, this.toMail].forEach((relay) => relay.refuse()));

    const [customer, operator] = await Promise.all([findFreePort(), findFreePort()]);
    this.origins = { customer: `http://localhost:${customer}`, operator: `http://localhost:${operator}` };
    const env = {
      PATH: process.env.PATH,
      PORT: String(customer),
      OPERATOR_PORT: String(operator),
      DATABASE_URL: this.toPostgres.url,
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

  /** Every process of the drill's own Postgres, which is then restarted as the embedded one would be. */
  async killPostgres(): Promise<void> {
    const children = await this.sql<{ pid: number }[]>`select pid from pg_stat_activity`;
    const postmaster = parseInt(readFileSync(join(this.postgresFolder, "data/postmaster.pid"), "utf8"));
    for (const pid of [postmaster, ...children.map((child) => child.pid)]) {
      try {
        process.kill(pid, "SIGKILL");
      } catch {
        // It has just ended.
      }
    }
  }

  run(...args: string[]): Promise<CommandResult> {
    return runCommand([...args, "--json"], this.surroundings);
  }
}
