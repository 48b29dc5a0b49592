import type { Command } from "commander";
import { readPort } from "../settings/settings";
import { startLoneWorker } from "../start-lone-worker";
import { print, withSetup } from "./run-command";

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("run the worker alone, beside servers that were started with --no-worker")
    .option("--port <port>", "serve /healthz, /readyz and /metrics on this port of OPERATOR_HOST")
    .action((options: { port?: string }, command: Command) =>
      withSetup(async (run) => {
        const port = options.port === undefined ? undefined : readPort("--port", options.port);
        await startLoneWorker(run, port);
        print(command, { running: true, port: port ?? null }, "Keyfold's worker is running.");
        await run.interrupted;
      }, "stdout"),
    );
}
