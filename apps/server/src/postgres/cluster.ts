import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chownSync, existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { readOrCreate } from "../data-folder";
import { StartupError } from "../startup-error";
import { type Account, chooseAccount } from "./account";
import { installBinaries } from "./install-binaries";

export interface Cluster {
  folder: string;
  binDir: string;
  dataDir: string;
  account: Account;
  password: string;
  /** False trades crash safety for speed, for a database that is thrown away. */
  durable: boolean;
}

export async function prepareCluster(folder: string, durable: boolean, binDir?: string): Promise<Cluster> {
  const dataDir = join(folder, "data");
  const cluster: Cluster = {
    folder,
    dataDir,
    durable,
    password: readOrCreate(join(folder, "password"), () => randomBytes(32).toString("hex")),
    binDir: binDir ?? installBinaries(folder),
    account: chooseAccount(dataDir),
  };
  if (!existsSync(dataDir)) await initialise(cluster);
  return cluster;
}

export function clusterUrl(cluster: Cluster, port: number): string {
  return `postgres://keyfold:${cluster.password}@127.0.0.1:${port}/postgres`;
}

/** Postgres gets none of Keyfold's environment, which holds secrets and may hold PG* variables meant for others. */
export function spawnOptions(cluster: Cluster): {
  uid?: number;
  gid?: number;
  cwd: string;
  env: NodeJS.ProcessEnv;
} {
  const env = { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: "C" };
  return { ...cluster.account, cwd: cluster.folder, env };
}

export async function runProgram(cluster: Cluster, program: string, args: string[]): Promise<void> {
  try {
    await promisify(execFile)(join(cluster.binDir, program), args, spawnOptions(cluster));
  } catch (error) {
    const { stderr, code } = error as { stderr?: string; code?: string | number };
    throw new StartupError(
      `Embedded Postgres failed in ${program}: ${stderr?.trim().split("\n")[0] || code}`,
    );
  }
}

/** Built aside and renamed, so that an interrupted or concurrent first start never leaves half a database. */
async function initialise(cluster: Cluster): Promise<void> {
  const draft = mkdtempSync(`${cluster.dataDir}.`);
  const passwordFile = join(draft, "password");
  try {
    writeFileSync(passwordFile, cluster.password, { mode: 0o600 });
    if (cluster.account) {
      for (const path of [passwordFile, draft]) chownSync(path, cluster.account.uid, cluster.account.gid);
    }
    await runProgram(cluster, "initdb", [
      `--pgdata=${join(draft, "data")}`,
      "--username=keyfold",
      `--pwfile=${passwordFile}`,
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
      "--locale-provider=builtin",
      "--builtin-locale=C.UTF-8",
      // Stretching adds nothing to 256 random bits, and every new connection would pay for it.
      "--set=scram_iterations=1",
      ...(cluster.durable ? [] : ["--no-sync"]),
    ]);
    renameSync(join(draft, "data"), cluster.dataDir);
  } catch (error) {
    if (!existsSync(cluster.dataDir)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
