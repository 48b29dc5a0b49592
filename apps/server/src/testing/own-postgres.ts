import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  chmodSync,
  chownSync,
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import postgres from "postgres";
import { findFreePort } from "../free-port";
import { type Cluster, clusterUrl, prepareCluster, runProgram } from "../postgres/cluster";
import { errorCode } from "../startup-error";

type Settings = Record<string, string | number>;

/** What a running server's folder has that a copy must not. */
const notCopied =
  /^(postmaster\.(pid|opts)|standby\.signal|postgresql\.auto\.conf|backup_label.*|[\dA-F]{24}.*)$/;

export const hasOpenssl = spawnSync("openssl", ["version"]).status === 0;

/** Writes `<name>.crt` and `<name>.key`: an authority's, or with `signer` a certificate for that host name. */
export function makeCertificate(folder: string, name: string, signer?: string): string {
  const signed = signer
    ? `-CA ${signer}.crt -CAkey ${signer}.key -addext subjectAltName=DNS:${name} -addext basicConstraints=CA:false`
    : "";
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=${name} -keyout ${name}.key -out ${name}.crt ${signed}`;
  const { status, stderr } = spawnSync("openssl", request.trim().split(" "), { cwd: folder });
  if (status !== 0) throw new Error(`openssl made no certificate: ${String(stderr)}`);
  return join(folder, `${name}.crt`);
}

/** A Postgres on loopback for those who must configure, replicate or kill one. It is deleted when closed. */
export class OwnPostgres {
  /** A superuser's. */
  readonly url: string;
  private isRunning = false;

  private constructor(
    private readonly cluster: Cluster,
    readonly port: number,
    private readonly ownFolder: string,
  ) {
    this.url = clusterUrl(cluster, port);
  }

  static async start(settings: Settings = {}, { tls = false } = {}): Promise<OwnPostgres> {
    const folder = mkdtempSync(join(tmpdir(), "keyfold-own-"));
    chmodSync(folder, 0o755);
    const server = new OwnPostgres(await prepareCluster(folder, false), await findFreePort(), folder);
    server.configure({
      listen_addresses: "127.0.0.1",
      wal_keep_size: "256MB",
      search_path: "public",
      fsync: "off",
      ...settings,
    });
    if (tls) server.requireTls();
    await server.start();
    return server;
  }

  get socketFolder(): string {
    return this.cluster.dataDir;
  }

  /** The private authority that signed its certificate, which is for `localhost`. */
  get authorityFile(): string {
    return join(this.cluster.folder, "authority.crt");
  }

  async query(statement: string): Promise<postgres.Row[]> {
    const sql = postgres(this.url, { max: 1, ssl: "prefer", fetch_types: false, onnotice: false });
    return sql.unsafe(statement).finally(() => sql.end());
  }

  async start(): Promise<void> {
    const { dataDir } = this.cluster;
    // A killed one leaves these, and its processes may linger as zombies.
    for (const name of ["postmaster.pid", `.s.PGSQL.${this.port}.lock`])
      rmSync(join(dataDir, name), { force: true });
    const options = `-p ${this.port} -k ${dataDir}`;
    await runProgram(this.cluster, "pg_ctl", [
      "start",
      "-D",
      dataDir,
      "-l",
      `${dataDir}/log`,
      "-w",
      "-o",
      options,
    ]);
    this.isRunning = true;
  }

  /** SIGKILL to each of its processes. */
  async kill(): Promise<void> {
    const children = await this.query("select pid from pg_stat_activity where pid <> pg_backend_pid()");
    const postmaster = parseInt(readFileSync(join(this.cluster.dataDir, "postmaster.pid"), "utf8"));
    for (const pid of [postmaster, ...children.map((child) => Number(child.pid))]) {
      try {
        process.kill(pid, "SIGKILL");
      } catch {
        // It has just ended.
      }
    }
    this.isRunning = false;
  }

  /** A streaming standby, from a copy of the running server. Keyfold's own Postgres has no pg_basebackup. */
  async addStandby(): Promise<OwnPostgres> {
    const port = await findFreePort();
    const dataDir = join(this.cluster.folder, `standby-${port}`);
    const standby = new OwnPostgres({ ...this.cluster, dataDir }, port, dataDir);
    const sql = postgres(this.url, { max: 1, ssl: "prefer", onnotice: false });
    try {
      await sql`select pg_backup_start('standby', fast => true)`;
      standby.copyFolder(this.cluster.dataDir, dataDir);
      const [backup] = await sql<{ labelfile: string }[]>`select labelfile from pg_backup_stop(false)`;
      standby.write("backup_label", backup?.labelfile ?? "");
    } finally {
      await sql.end();
    }
    standby.write("standby.signal", "");
    standby.configure({
      primary_conninfo: `host=127.0.0.1 port=${this.port} user=keyfold password=${this.cluster.password}`,
    });
    await standby.start();
    while ((await this.query("select from pg_stat_replication where state = 'streaming'")).length === 0)
      await delay(50);
    return standby;
  }

  async promote(): Promise<void> {
    await runProgram(this.cluster, "pg_ctl", ["promote", "-D", this.cluster.dataDir, "-w"]);
  }

  /** For the whole server, at once. */
  async set(name: string, value: string): Promise<void> {
    await this.query(`alter system set ${name} = '${value}'`);
    await this.query("select pg_reload_conf()");
  }

  /** The first server's folder holds the programs, so close its standbys before it. */
  async close(): Promise<void> {
    if (this.isRunning)
      await runProgram(this.cluster, "pg_ctl", ["stop", "-D", this.cluster.dataDir, "-m", "immediate", "-w"]);
    this.isRunning = false;
    rmSync(this.ownFolder, { recursive: true, force: true });
  }

  private configure(settings: Settings): void {
    const lines = Object.entries(settings).map(([name, value]) => `${name} = '${value}'\n`);
    appendFileSync(join(this.cluster.dataDir, "postgresql.conf"), lines.join(""));
  }

  /** Only a role named `in_the_clear` may do without it, and must. */
  private requireTls(): void {
    const { folder } = this.cluster;
    makeCertificate(folder, "authority");
    makeCertificate(folder, "localhost", "authority");
    for (const kind of ["crt", "key"])
      this.write(`server.${kind}`, readFileSync(join(folder, `localhost.${kind}`), "utf8"));
    const rules = [
      "local all all scram-sha-256",
      "hostssl all in_the_clear all reject",
      "hostnossl all in_the_clear all scram-sha-256",
      "hostssl all all all scram-sha-256",
      "host replication all all scram-sha-256",
    ];
    this.write("pg_hba.conf", rules.join("\n"));
    this.configure({ ssl: "on" });
  }

  private write(name: string, content: string): void {
    const path = join(this.cluster.dataDir, name);
    writeFileSync(path, content, { mode: 0o600 });
    this.handOver(path);
  }

  private handOver(path: string): void {
    const { account } = this.cluster;
    if (account) chownSync(path, account.uid, account.gid);
  }

  private copyFolder(from: string, to: string): void {
    mkdirSync(to, { mode: 0o700 });
    this.handOver(to);
    for (const entry of readdirSync(from, { withFileTypes: true })) {
      const [source, target] = [join(from, entry.name), join(to, entry.name)];
      try {
        if (entry.isDirectory()) this.copyFolder(source, target);
        if (!entry.isFile() || notCopied.test(entry.name) || entry.name.startsWith(".s.")) continue;
        copyFileSync(source, target);
        this.handOver(target);
      } catch (error) {
        // The server deletes files as it runs, and the write-ahead log makes up for that.
        if (errorCode(error) !== "ENOENT") throw error;
      }
    }
  }
}
