#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { addAudit } from "./commands/audit";
import { addBootstrap } from "./commands/bootstrap";
import { addClients } from "./commands/clients";
import { addDoctor } from "./commands/doctor";
import { addKeys } from "./commands/keys";
import { addMerge } from "./commands/merge";
import { addMigrate } from "./commands/migrate";
import { addOperator } from "./commands/operator";
import { reportFailure } from "./commands/report-failure";
import { addSessions } from "./commands/sessions";
import { addStart } from "./commands/start";
import { addUser } from "./commands/user";
import { packageFile } from "./paths";

const { version } = JSON.parse(readFileSync(packageFile, "utf8")) as { version: string };

const program = new Command("keyfold")
  .description("A self-hosted, passkey-only identity service. Settings come from the environment and .env.")
  .version(version)
  .option("--json", "print the result as JSON")
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError("(add --help for usage)");

for (const add of [
  addStart,
  addMigrate,
  addBootstrap,
  addUser,
  addMerge,
  addOperator,
  addKeys,
  addClients,
  addDoctor,
  addAudit,
  addSessions,
])
  add(program);

function fail(error: unknown): never {
  reportFailure(error, program.opts<{ json?: boolean }>().json === true);
  process.exit(1);
}

// Node's own report would print the whole error, with any query parameters in it.
process.on("uncaughtException", fail);
await program.parseAsync().catch(fail);
