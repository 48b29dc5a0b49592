import { bootstrapOperator, hasOperator } from "@keyfold/api";
import type { Command, Option } from "commander";
import type { Settings } from "../../settings/settings";
import { StartupError } from "../../startup-error";
import { portOption } from "./port-option";
import { listPlaces, print } from "../print";
import { withSetup } from "../run-command";

export const examplePortOption = (): Option =>
  portOption("<number>", "the example app's port (default: PORT + 2)");

export const exampleUrlFor = ({ customer }: Settings, port = customer.port + 2): string =>
  `http://localhost:${port}`;

export function addExample(program: Command): void {
  program
    .command("example")
    .description("run the example app beside a Keyfold with a database of its own")
    .addOption(examplePortOption())
    .action(({ port }: { port?: number }, command: Command) =>
      withSetup(async (run) => {
        const { isPublic, dataDir, origins, operatorOrigin } = run.settings;
        if (isPublic)
          throw new StartupError(
            "The example runs on localhost only. Unset WEBAUTHN_ORIGIN and OPERATOR_ORIGIN.",
          );
        // In the real database its tables would be undeclared, and would block every merge and erasure.
        const settings = { ...run.settings, databaseUrl: undefined, dataDir: `${dataDir}-example` };
        const exampleUrl = exampleUrlFor(run.settings, port);
        const { startWithExample } = await import("../../start/start-with-example");
        const { services, inbox } = await startWithExample({ ...run, settings }, exampleUrl);

        const enrolment = (await hasOperator(services))
          ? undefined
          : await bootstrapOperator(services, "operator@example.com");
        const started = {
          exampleUrl,
          customerUrl: origins[0],
          inboxUrl: inbox ? `${origins[0]}/inbox` : null,
          operatorUrl: enrolment?.url ?? operatorOrigin,
        };
        const rows = listPlaces({
          "Example app": exampleUrl,
          Keyfold: started.customerUrl,
          "Local inbox": started.inboxUrl,
          Console: started.operatorUrl,
        });
        print(command, started, ["", "The example is running.", "", ...rows, ""].join("\n"));
        await run.interrupted;
      }),
    );
}
