import { Command } from "commander";
import { addAudit } from "./commands/audit";
import { addBackup, addRestore } from "./commands/backup";
import { addBootstrap } from "./commands/bootstrap";
import { addClients } from "./commands/clients";
import { addDemo } from "./commands/demo";
import { addDoctor } from "./commands/doctor";
import { addExample } from "./commands/example";
import { addImport } from "./commands/import";
import { addKeys } from "./commands/keys";
import { addMerge } from "./commands/merge";
import { addMigrate } from "./commands/migrate";
import { addOperator } from "./commands/operator";
import { addSessions } from "./commands/sessions";
import { addStart } from "./commands/start";
import { guideUsage } from "./commands/usage";
import { addUser } from "./commands/user";
import { addWorker } from "./commands/worker";
import type { Environment } from "./settings/environment";
import { version } from "./version";

export function createProgram(env: Environment = {}): Command {
  const program = new Command("keyfold")
    .description("A self-hosted, passkey-only identity service. Settings come from the environment and .env.")
    .version(version)
    .option("--json", "print the result as JSON")
    .configureHelp({ showGlobalOptions: true });

  for (const add of [
    addStart,
    addWorker,
    addDemo,
    addExample,
    addMigrate,
    addBootstrap,
    addUser,
    addMerge,
    addOperator,
    addKeys,
    addImport,
    addClients,
    addDoctor,
    addAudit,
    addSessions,
    addBackup,
    addRestore,
  ])
    add(program);

  guideUsage(program, env);
  return program;
}
