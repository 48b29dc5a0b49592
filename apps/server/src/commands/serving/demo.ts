import type { Command } from "commander";
import { readSettings } from "../../settings/settings";
import { examplePortOption, exampleUrlFor } from "./example";
import { listPlaces, print } from "../print";
import { withResources } from "../run-command";

export function addDemo(program: Command): void {
  program
    .command("demo")
    .description("run a throw-away Keyfold and the example app, filled with fictional data")
    .addOption(examplePortOption())
    .action(({ port }: { port?: number }, command: Command) => {
      // No other variable, no .env and no config file is read, so nothing can lead to a real database or mail server.
      const { PORT, OPERATOR_PORT } = process.env;
      const settings = readSettings({ PORT, OPERATOR_PORT, LOG_LEVEL: "error" });

      return withResources(settings, "stderr", async (run) => {
        if (process.stderr.isTTY) console.error("Playing a fictional month of sign-ins and support cases…");

        const exampleUrl = exampleUrlFor(settings, port);
        const { startDemo } = await import("../../start/start-demo");
        const { enrolmentUrl, dataDir } = await startDemo(run, exampleUrl, run.signal);
        if (run.signal.aborted) return;

        const [customerUrl] = settings.origins;
        const inboxUrl = `${customerUrl}/inbox`;
        const lines = [
          "",
          "The demo is running. Open this link to create your passkey for the console:",
          "",
          `  ${enrolmentUrl}`,
          "",
          ...listPlaces({
            Console: settings.operatorOrigin,
            "Customer app": customerUrl,
            "Example app": exampleUrl,
            "Local inbox": inboxUrl,
            "Data folder": dataDir,
          }),
          "",
          "The console's overview leads to a lockout, two ghosts and a running breach clock.",
          "Merges has an open and a finished merge, and Privacy requests a pending erasure.",
          "To be a customer, sign up in the example app, and find your mail in the local inbox.",
          "",
          "Everyone in it is fictional, and no mail leaves this machine.",
          "Ctrl-C stops the demo and deletes its data.",
        ];
        const { operatorOrigin: operatorUrl } = settings;
        print(
          command,
          { enrolmentUrl, operatorUrl, customerUrl, exampleUrl, inboxUrl, dataDir },
          lines.join("\n"),
        );
        await run.interrupted;
      });
    });
}
