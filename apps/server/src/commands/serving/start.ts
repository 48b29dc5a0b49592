import { hasOperator } from "@keyfold/api";
import type { Command } from "commander";
import type { Environment } from "../../settings/environment";
import { startServer } from "../../start/start-server";
import { listPlaces, print } from "../print";
import { withSetup } from "../run-command";

/** Those that decide which database a command opens and where its links point, and that hold no secret. */
const carriedVariables = [
  "PORT",
  "OPERATOR_PORT",
  "WEBAUTHN_ORIGIN",
  "WEBAUTHN_RP_ID",
  "OPERATOR_ORIGIN",
  "KEYFOLD_DATA_DIR",
  "KEYFOLD_CONFIG",
];

interface Started {
  customerUrl: string;
  operatorUrl: string;
  inboxUrl: string | null;
  databaseFolder: string | null;
  bootstrapCommand: string | null;
}

export function addStart(program: Command): void {
  program
    .command("start")
    .description("serve the customer app, the console and the API, and run the worker")
    .option("--no-worker", "leave mail and every other job to `keyfold worker`")
    .addHelpText("after", "\nThe variables PORT (3000) and OPERATOR_PORT (3001) choose the ports.")
    .action(({ worker }: { worker: boolean }, command: Command) => {
      // Taken before .env is read, since the other command will read that for itself.
      const bootstrapCommand = spellBootstrap(process.env);

      return withSetup(async (run) => {
        const { services, database, inbox } = await startServer({ ...run, worker });
        const { origins, operatorOrigin, authDisabled } = run.settings;
        const started: Started = {
          customerUrl: origins[0],
          operatorUrl: operatorOrigin,
          inboxUrl: inbox ? `${origins[0]}/inbox` : null,
          databaseFolder: database.folder ?? null,
          bootstrapCommand: (await hasOperator(services)) ? null : bootstrapCommand,
        };
        print(command, started, describe(started));
        if (authDisabled) run.log.warn("AUTH_DISABLED is set, so every customer sign-in is refused");
        await run.interrupted;
      }, "stdout");
    });
}

function describe(started: Started): string {
  const rows = listPlaces({
    "Customer app": started.customerUrl,
    Console: started.operatorUrl,
    "Local inbox": started.inboxUrl,
    Database: started.databaseFolder,
  });
  const next = started.bootstrapCommand
    ? [
        "There is no operator yet. To make the first, run this with the same settings:",
        "",
        `  ${started.bootstrapCommand}`,
        "",
      ]
    : [];
  return ["", "Keyfold is running.", "", ...rows, "", ...next].join("\n");
}

function spellBootstrap(env: Environment): string {
  const quote = (value: string): string =>
    /^[\w./:,-]+$/.test(value) ? value : `'${value.replaceAll("'", `'\\''`)}'`;
  const variables = carriedVariables.flatMap((name) => (env[name] ? [`${name}=${quote(env[name])}`] : []));
  const program = env.npm_package_name === "keyfold" ? "npm run keyfold --" : "npx keyfold";
  return [...variables, program, "bootstrap --email you@example.com"].join(" ");
}
