import { Command } from "commander";
import { addAudit } from "./commands/oversight/audit";
import { addBackup, addRestore } from "./commands/serving/backup";
import { addBootstrap } from "./commands/oversight/bootstrap";
import { addClients } from "./commands/integration/clients";
import { addDemo } from "./commands/serving/demo";
import { addDoctor } from "./commands/oversight/doctor";
import { addExample } from "./commands/serving/example";
import { addGroups } from "./commands/integration/groups";
import { addImport } from "./commands/integration/import";
import { addInit } from "./commands/init/init";
import { addKeys } from "./commands/integration/keys";
import { addMerge } from "./commands/merge";
import { addMigrate } from "./commands/serving/migrate";
import { addOperator } from "./commands/oversight/operator";
import { addRehearse } from "./commands/oversight/rehearse";
import { addReplay } from "./commands/serving/replay";
import { addSessions } from "./commands/support/sessions";
import { addStart } from "./commands/serving/start";
import { guideUsage } from "./commands/usage";
import { addUser } from "./commands/support/user";
import { addWorker } from "./commands/serving/worker";
import type { Environment } from "./settings/environment";
import { version } from "./version";

export function createProgram(env: Environment = {}): Command {
  const program = new Command("keyfold")
    .description("A self-hosted, passkey-only identity service. Settings come from the environment and .env.")
    .version(version)
    .option("--json", "print the result as JSON")
    .configureHelp({ showGlobalOptions: true });

  for (const add of [
    addInit,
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
    addGroups,
    addDoctor,
    addRehearse,
    addAudit,
    addSessions,
    addBackup,
    addRestore,
    addReplay,
  ])
    add(program);

  guideUsage(program, env);
  return program;
}
