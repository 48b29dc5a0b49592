import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent } from "../data-folder";
import { findFreePort } from "../free-port";
import { type Cluster, runProgram, spawnOptions } from "./cluster";

interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

const commonSettings = [
  "listen_addresses=127.0.0.1",
  "unix_socket_directories=",
  "timezone=UTC",
  // The role is named keyfold, so by default a host app's unqualified tables would land in Keyfold's schema.
  "search_path=public",
  // Statement errors quote the values in them, so only the server's own events are logged.
  "log_min_messages=log",
  "log_min_error_statement=panic",
  "log_checkpoints=off",
];
const throwawaySettings = [
  "fsync=off",
  "synchronous_commit=off",
  "full_page_writes=off",
  "max_connections=300",
];

/** The live Postgres of this cluster, whoever started it. Clears the lock file that a killed one left. */
export function findPostmaster(cluster: Cluster): Postmaster | undefined {
  const lockFile = join(cluster.dataDir, "postmaster.pid");
  const content = readIfPresent(lockFile);
  if (!content) return undefined;

  const lines = content.split("\n");
  const pid = Number(lines[0]);
  if (isPostgres(pid)) return { pid, port: Number(lines[3]), ready: lines[7]?.trim() === "ready" };

  // Postgres would take a zombie, or a stranger that was given the same pid, for a running copy of itself.
  if (readIfPresent(lockFile) === content) rmSync(lockFile, { force: true });
  return undefined;
}

/** Starts Postgres on the port it had last time, where possible, since open pools hold that address. */
export async function spawnPostmaster(cluster: Cluster, requiredPort?: number): Promise<ChildProcess> {
  const portFile = join(cluster.folder, "port");
  const port = requiredPort ?? (await findFreePort(Number(readIfPresent(portFile)) || 0));
  writeFileSync(portFile, `${port}\n`);

  const settings = [`port=${port}`, ...commonSettings, ...(cluster.durable ? [] : throwawaySettings)];
  const log = openSync(logPath(cluster), "a", 0o600);
  const child = spawn(
    join(cluster.binDir, "postgres"),
    ["-D", cluster.dataDir, ...settings.flatMap((s) => ["-c", s])],
    {
      ...spawnOptions(cluster),
      // Ctrl-C must reach the server alone, so that it can finish its work before the database goes.
      detached: cluster.durable,
      stdio: ["ignore", log, log],
    },
  );
  closeSync(log);
  child.unref();
  return child;
}

function stopArguments({ dataDir, durable }: Cluster): string[] {
  return ["stop", "--pgdata", dataDir, "--mode", durable ? "fast" : "immediate", "--wait"];
}

export async function stopPostmaster(cluster: Cluster): Promise<void> {
  await runProgram(cluster, "pg_ctl", stopArguments(cluster));
}

export function stopPostmasterNow(cluster: Cluster): void {
  spawnSync(join(cluster.binDir, "pg_ctl"), stopArguments(cluster), spawnOptions(cluster));
}

export function describeLastFailure(cluster: Cluster): string {
  const failures = readIfPresent(logPath(cluster))?.match(/(?<=(?:FATAL|PANIC): +)\S.*/g);
  return `${failures?.at(-1) ?? "it does not answer"} (see ${logPath(cluster)})`;
}

function logPath(cluster: Cluster): string {
  return join(cluster.folder, "postgres.log");
}

/** Whether the pid is a live Postgres, rather than a zombie or another program that has since been given it. */
export function isPostgres(pid: number, hasProc = existsSync("/proc/self/stat")): boolean {
  if (!(pid > 0)) return false;
  try {
    if (hasProc) return /^\d+ \(postgres\) [^ZX]/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    process.kill(pid, 0);
  } catch {
    return false;
  }
  const { error, stdout } =
    process.platform === "win32"
      ? spawnSync("tasklist", ["/fi", `PID eq ${pid}`, "/fo", "csv", "/nh"], { encoding: "utf8" })
      : spawnSync("ps", ["-o", "stat=", "-o", "comm=", "-p", String(pid)], { encoding: "utf8" });
  // With no way to ask, it is safer to wait for a stranger than to start a second Postgres on the same files.
  return error !== undefined || /^"postgres\.exe"|^\s*[^Z\s]\S*\s+(.*\/)?postgres\s*$/m.test(stdout);
}
