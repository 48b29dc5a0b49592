import { randomBytes, randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Sql } from "postgres";
import { findFreePort } from "../../apps/server/src/free-port";
import type { ConfigInput } from "../../packages/api/src/base/config/config";
import { hmac } from "../../packages/api/src/base/keys/keyring";
import { connectTo, createDatabase, type OwnDatabase } from "./database";
import {
  type CommandResult,
  runCommand,
  serve,
  type StopServing,
  type Surroundings,
} from "./keyfold-process";
import { Mailbox } from "./mailbox";
import { sharedSetup } from "./shared-setup";

export type OperatorRole = "auditor" | "support" | "admin" | "superadmin";

export interface KeyfoldOptions {
  /** The content of the config file. */
  config?: ConfigInput;
  /** Settings to add, or with `undefined` to remove. */
  env?: Record<string, string | undefined>;
  /** Statements to run before the server starts, such as those that create a host app's tables. */
  sql?: string;
  /** The program that serves, if not the checkout's. */
  cli?: string;
}

/** Every browser of a run calls from one address. */
const roomyLimits = { perClient: { calls: 1_000_000 } };

/** The built product, with its own ports, database and mail server. */
export class Keyfold {
  readonly customerUrl: string;
  readonly consoleUrl: string;
  readonly databaseUrl: string;
  readonly sql: Sql;
  /** Every line that the server has printed. */
  readonly log: string[] = [];
  /** The server's working folder, which is deleted with it. */
  readonly folder = mkdtempSync(join(tmpdir(), "keyfold-e2e-"));
  private readonly secret = randomBytes(32).toString("hex");
  private stopServing: StopServing = async () => {};

  private constructor(
    private options: KeyfoldOptions,
    private readonly ports: [number, number],
    private readonly database: OwnDatabase,
    readonly mail: Mailbox,
  ) {
    this.customerUrl = `http://localhost:${ports[0]}`;
    this.consoleUrl = `http://localhost:${ports[1]}`;
    this.databaseUrl = database.url;
    this.sql = connectTo(database.url);
  }

  static async start(options: KeyfoldOptions = {}): Promise<Keyfold> {
    const { adminUrl, template } = sharedSetup();
    const [database, mail] = await Promise.all([createDatabase(adminUrl, template), Mailbox.open()]);
    const ports = await Promise.all([findFreePort(), findFreePort()]);
    const keyfold = new Keyfold({}, ports, database, mail);
    try {
      await keyfold.restart(options);
    } catch (error) {
      await keyfold.stop();
      throw error;
    }
    return keyfold;
  }

  /** Starts the server again on the same ports and data, with any options that are given replaced. */
  async restart(changed: KeyfoldOptions = {}): Promise<void> {
    await this.stopServing();
    this.options = { ...this.options, ...changed };
    if (changed.sql) await this.sql.unsafe(changed.sql);
    const { config } = this.options;
    const content = { ...config, limits: { ...roomyLimits, ...config?.limits } };
    writeFileSync(join(this.folder, "config.json"), JSON.stringify(content));
    this.stopServing = await serve(this.surroundings, this.log, this.options.cli);
  }

  /** `kill -9`. The database stays, and `restart` serves it again. */
  kill(): Promise<void> {
    return this.stopServing("SIGKILL");
  }

  async stop(): Promise<void> {
    await Promise.all([this.stopServing(), this.sql.end()]);
    await Promise.all([this.database.drop(), this.mail.server.close()]);
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** Runs a `keyfold` command beside the server. */
  run(...args: string[]): Promise<CommandResult> {
    return runCommand(args, this.surroundings);
  }

  /** Runs a command that must succeed with `--json`, and returns what it printed. */
  async json<Output>(...args: string[]): Promise<Output> {
    const { code, stdout, stderr } = await this.run(...args, "--json");
    if (code !== 0) throw new Error(`keyfold ${args.join(" ")} ended with ${code}: ${stderr}${stdout}`);
    return JSON.parse(stdout) as Output;
  }

  /** Makes a person's last passkey prompt an hour older, so that their next sensitive action asks again. */
  async requireStepUp({ id }: { id: string }): Promise<void> {
    const older = this.sql`verified_at = verified_at - interval '1 hour'`;
    await this.sql`update keyfold.sessions set ${older} where user_id = ${id}`;
    await this.sql`update keyfold.operator_sessions set ${older} where operator_id = ${id}`;
  }

  /** Writes an operator's invitation straight to the database, and returns its token. */
  async inviteOperator(email: string, displayName: string, role: OperatorRole): Promise<string> {
    const [id, token] = [randomUUID(), randomBytes(32).toString("base64url")];
    await this.sql`
      insert into keyfold.operators (id, email, display_name, role, created_at)
      values (${id}, ${email}, ${displayName}, ${role}, now())`;
    await this.sql`
      insert into keyfold.tokens (id, hash, purpose, operator_id, sent_to, issued_at, expires_at)
      values (${randomUUID()}, ${hmac(this.secret, "link-hash", token)}, 'operator_enrollment', ${id},
        ${email}, now(), now() + interval '1 hour')`;
    return token;
  }

  private get surroundings(): Surroundings {
    const env = {
      PATH: process.env.PATH,
      PORT: String(this.ports[0]),
      OPERATOR_PORT: String(this.ports[1]),
      DATABASE_URL: this.databaseUrl,
      SMTP_URL: this.mail.server.url,
      KEYFOLD_SECRET: this.secret,
      KEYFOLD_CONFIG: "config.json",
      ...this.options.env,
    };
    return { env, cwd: this.folder };
  }
}
