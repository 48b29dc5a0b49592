import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { connect, type Database, disconnect } from "@keyfold/db";
import { startEmbeddedPostgres } from "../../../apps/server/src/postgres/embedded-postgres";
import { Resources } from "../../../apps/server/src/resources";
import { describeMachine } from "../bench-keyfold";
import type { Options } from "./options";

export interface Server {
  name: string;
  pid: number;
  port: number;
}

interface Launch {
  name: string;
  port: number;
  args: string[];
  env: Record<string, string>;
  /** What it prints once it serves. */
  readyText: string;
}

/** One Postgres, and the servers that share it. */
export interface Stage {
  options: Options;
  postgresPid: number;
  machine: string;
  createDatabase(name: string): Promise<{ url: string; db: Database }>;
  launch(launch: Launch): Promise<Server>;
}

const startTimeoutMs = 120_000;

/** Each server logs to a file, and sees none of the caller's environment. */
async function launch(resources: Resources, folder: string, server: Launch): Promise<Server> {
  const { name, port, args, env, readyText } = server;
  const logFile = join(folder, `${port}.log`);
  const log = openSync(logFile, "a");
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env: { NODE_ENV: "production", PORT: String(port), ...env },
    stdio: ["ignore", log, log],
  });
  closeSync(log);
  const ended = once(child, "exit");
  resources.add(() => child.kill() && ended);

  for (const deadline = Date.now() + startTimeoutMs; ; await delay(100)) {
    const output = readFileSync(logFile, "utf8");
    if (child.pid && output.includes(readyText)) return { name, port, pid: child.pid };
    if (child.exitCode !== null || Date.now() > deadline)
      throw new Error(`${name} did not start:\n${output}`);
  }
}

/** Postgres runs as Keyfold ships it, with fsync on. Everything is stopped and deleted afterwards, on Ctrl-C too. */
export async function withStage(options: Options, work: (stage: Stage) => Promise<void>): Promise<void> {
  const resources = new Resources();
  for (const signal of ["SIGINT", "SIGTERM"])
    process.on(signal, () => void resources.close().finally(() => process.exit(1)));
  const open = (url: string): Database => {
    const db = connect(url, { poolSize: 2 });
    resources.add(() => disconnect(db));
    return db;
  };

  try {
    const folder = mkdtempSync(join(tmpdir(), "keyfold-bench-"));
    resources.add(() => rmSync(folder, { recursive: true, force: true }));
    const postgres = await startEmbeddedPostgres({ dataDir: folder });
    resources.add(() => rmSync(postgres.folder, { recursive: true, force: true }));
    resources.add(() => postgres.stop());
    const admin = open(postgres.url);

    await work({
      options,
      postgresPid: parseInt(readFileSync(join(postgres.folder, "data", "postmaster.pid"), "utf8")),
      machine: await describeMachine(admin),
      launch: (server) => launch(resources, folder, server),
      async createDatabase(name) {
        await admin.$client`create database ${admin.$client(name)}`;
        const url = new URL(`/${name}`, postgres.url).href;
        return { url, db: open(url) };
      },
    });
  } finally {
    await resources.close();
  }
}
