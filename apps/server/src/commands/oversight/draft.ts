import { draftConfig, DraftError, KeyfoldError, printDraft } from "@keyfold/api";
import { connect, disconnect } from "@keyfold/db";
import type { Command } from "commander";
import { withDatabase } from "../../open-database";
import { loadEnvFile } from "../../settings/environment";
import { readSettings } from "../../settings/settings";
import { print } from "../print";
import { warn } from "../report-failure";
import { withResources } from "../run-command";

/**
 * It neither migrates the database nor reads the config file, which `> keyfold.config.ts` has just emptied. So it can
 * run against an app's database before anything is decided.
 */
export async function printConfigDraft(command: Command, users: string | undefined): Promise<void> {
  warn(loadEnvFile(".env", process.env));
  const settings = readSettings(process.env);
  const draft = await withResources(settings, "stderr", (run) =>
    withDatabase(run, async ({ url }) => {
      const db = connect(url, { poolSize: 1 });
      run.resources.add(() => disconnect(db));
      return draftConfig(db, users);
    }),
  ).catch((error: unknown) => {
    if (!(error instanceof DraftError)) throw error;
    const hint = settings.databaseUrl ? "" : " DATABASE_URL is not set, so this is the embedded database.";
    throw new KeyfoldError("invalid_input", { message: error.message + hint });
  });
  print(command, draft, printDraft(draft));
}
