import type { Command } from "commander";
import { startLoneWorker } from "../../start/start-lone-worker";
import { portOption } from "./port-option";
import { print } from "../print";
import { withSetup } from "../run-command";

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("run the worker alone, beside servers that were started with --no-worker")
    .addOption(portOption("<port>", "serve /healthz, /readyz and /metrics on this port of OPERATOR_HOST"))
    .action(({ port }: { port?: number }, command: Command) =>
      withSetup(async (run) => {
        await startLoneWorker(run, port);
        print(command, { running: true, port: port ?? null }, "Keyfold's worker is running.");
        await run.interrupted;
      }, "stdout"),
    );
}
