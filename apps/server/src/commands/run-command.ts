import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Services } from "@keyfold/api";
import { pino } from "pino";
import { openInstallation, type Setup } from "../installation";
import { createLog } from "../log";
import { Resources } from "../resources";
import { loadConfig, overlookedConfig } from "../settings/config-file";
import { loadEnvFile } from "../settings/environment";
import { readSettings, type Settings } from "../settings/settings";
import { warn } from "./report-failure";

const stopSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const stopTimeoutMs = 25_000;

export interface Run extends Setup {
  /** Aborts at the first signal to stop. Work that lasts should end when it does. */
  signal: AbortSignal;
  /** Settles at that same moment, for a command that serves until then. */
  interrupted: Promise<unknown>;
}

/** Reads the settings, does the work, and closes whatever it opened. The log stays off stdout unless asked. */
export async function withSetup<T>(
  work: (run: Run) => Promise<T>,
  logTo: "stdout" | "stderr" = "stderr",
): Promise<T> {
  warn(loadEnvFile(".env", process.env));
  const settings = readSettings(process.env);
  warn(overlookedConfig(settings.configFile));
  const config = await loadConfig(settings.configFile);
  return withResources(settings, logTo, (run) => work({ ...run, config }));
}

/** The same for settings that the caller has made. */
export async function withResources<T>(
  settings: Settings,
  logTo: "stdout" | "stderr",
  work: (run: Omit<Run, "config">) => Promise<T>,
): Promise<T> {
  const log = createLog(settings.logLevel, pino.destination({ fd: process[logTo].fd, sync: true }));
  const resources = new Resources();

  // A repeat does not hurry it along, because Ctrl-C under npm already arrives twice.
  const stopping = new AbortController();
  for (const name of stopSignals) process.on(name, () => stopping.abort());
  const interrupted = once(stopping.signal, "abort");
  void interrupted.then(() => setTimeout(() => process.exit(1), stopTimeoutMs).unref());

  try {
    return await work({ settings, log, resources, signal: stopping.signal, interrupted });
  } finally {
    await resources.close();
  }
}

/** In the wrong folder, a command would otherwise seem to work, on a database that no server uses. */
export async function openServices(setup: Setup): Promise<Services> {
  const { databaseUrl, dataDir } = setup.settings;
  if (!databaseUrl && !existsSync(dataDir))
    warn(`Making a new database in ${dataDir}. To reach a server's, use its folder and settings.`);
  return (await openInstallation(setup)).services;
}

/** For a command that calls the rules. It works beside a running server, and with none. */
export function withServices<T>(work: (services: Services) => Promise<T>): Promise<T> {
  return withSetup(async (run) => work(await openServices(run)));
}
