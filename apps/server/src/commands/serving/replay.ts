import { existsSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import {
  readRevocationsOf,
  type ReplaySummary,
  replayRevocations,
  type Revocations,
  type Services,
} from "@keyfold/api";
import { completeDatabaseUrl, connect, DatabaseUrlError, disconnect } from "@keyfold/db";
import type { Command } from "commander";
import { readRevocationsFile, writeRevocationsFile } from "../../backup/revocations-file";
import { explainDatabaseFailure } from "../../explain-database-failure";
import { knownSecrets, type Setup } from "../../installation";
import { withDatabase } from "../../open-database";
import { StartupError } from "../../startup-error";
import { listUnder, print } from "../print";
import { openServices, withServices, withSetup } from "../run-command";

const labels: Record<keyof ReplaySummary["replayed"], string> = {
  erasures: "Accounts erased",
  erasureRequests: "Erasures scheduled",
  cancelledErasures: "Erasures cancelled",
  suspensions: "Accounts suspended",
  demotions: "Admin roles removed",
  passkeys: "Passkeys removed",
  memberships: "Group memberships removed",
  links: "Links ended",
  invitations: "Invitations revoked",
  operators: "Operators disabled or demoted",
  serviceKeys: "Service keys revoked",
  clients: "Clients deleted",
  clientSecrets: "Client secrets replaced",
  webhookEndpoints: "Webhook endpoints deleted",
  sessions: "Sessions ended",
};

async function readDatabase(setup: Setup, services: Services, url: string): Promise<Revocations> {
  try {
    const newer = connect(completeDatabaseUrl(url, process.env), { poolSize: 1 });
    return await readRevocationsOf(services, newer, knownSecrets(setup.settings)).finally(() =>
      disconnect(newer),
    );
  } catch (error) {
    const cause =
      error instanceof DatabaseUrlError ? `it should be ${error.message}.` : explainDatabaseFailure(error);
    throw cause ? new StartupError(`The database to replay from cannot be used: ${cause}`) : error;
  }
}

async function readSource(setup: Setup, services: Services, source: string): Promise<Revocations> {
  if (/^postgres(ql)?:\/\//.test(source)) return readDatabase(setup, services, source);
  const path = resolve(source);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    if (!["postgres/data", "postgres-location"].some((name) => existsSync(join(path, name))))
      throw new StartupError(
        `${path} holds no embedded database. Name the folder that was KEYFOLD_DATA_DIR.`,
      );
    const settings = { ...setup.settings, databaseUrl: undefined, dataDir: path };
    return withDatabase({ ...setup, settings }, ({ url }) => readDatabase(setup, services, url));
  }
  const revocations = await readRevocationsFile(services, path);
  // It is not quoted, since it may be a mistyped URL with a password.
  if (!revocations)
    throw new StartupError("The source is no postgres:// URL, and there is no file or folder of that name.");
  return revocations;
}

function describe({ readAt, replayed, unfinished, notes }: ReplaySummary, dryRun: boolean): string {
  const counts = Object.entries(labels).flatMap(([kind, label]) => {
    const count = replayed[kind as keyof typeof labels];
    return count > 0 ? [`  ${label}: ${count.toLocaleString("en")}`] : [];
  });
  return [
    `${dryRun ? "Dry run, so nothing was changed. It would replay" : "Replayed"} what the source had taken away by ${readAt}.`,
    ...(counts.length > 0 ? counts : ["  Nothing was left to take away."]),
    ...listUnder("For you to do:", notes),
    ...listUnder(
      "Not erased yet, but shut out:",
      unfinished.map(({ userId, cause }) => `${userId}: ${cause}`),
    ),
  ].join("\n");
}

export function addReplay(program: Command): void {
  program
    .command("replay")
    .description("after a restore, repeat the erasures, suspensions and revocations made since the backup")
    .argument("<source>", "the newer database's URL or data folder, or a revocations file")
    .option("--dry-run", "count what would be repeated, and change nothing")
    .action(async (source: string, { dryRun = false }: { dryRun?: boolean }, command: Command) => {
      const summary = await withSetup(async (run) => {
        const services = await openServices(run);
        return replayRevocations(services, await readSource(run, services, source), { dryRun });
      });
      print(command, summary, describe(summary, dryRun));
      if (summary.unfinished.length > 0) process.exitCode = 1;
    });

  program
    .command("revocations")
    .description("write the small file that `keyfold replay` reads when the newer database is lost")
    .argument("<file>", "the file to write, or to bring up to date")
    .action(async (typed: string, _options: object, command: Command) => {
      const file = resolve(typed);
      const { readAt } = await withServices((services) => writeRevocationsFile(services, file));
      print(
        command,
        { file, readAt },
        `Wrote ${file}. It names nobody. Keep it on another disk than the database.`,
      );
    });
}
