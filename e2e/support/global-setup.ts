import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { migrate } from "@keyfold/db";
import { startThrowawayPostgres } from "@keyfold/server/postgres";
import { createDatabase } from "./database";
import { findBrowser } from "./find-browser";
import { cliPath } from "./keyfold-process";
import { shareWithWorkers } from "./shared-setup";

/** Gives the run a browser, and one Postgres with a migrated template that each Keyfold clones. */
export default async function setUp(): Promise<() => Promise<void>> {
  if (!existsSync(cliPath)) throw new Error("Keyfold is not built. Run `npm run build` first.");
  const browser = await findBrowser();
  const existing = process.env.TEST_DATABASE_URL;
  const postgres = existing ? { url: existing, stop: async () => {} } : await startThrowawayPostgres();
  try {
    const template = await createDatabase(postgres.url);
    await migrate(template.url, fileURLToPath(new URL("../../drizzle", import.meta.url)));
    shareWithWorkers({ browser, adminUrl: postgres.url, template: template.name });
    return () => template.drop().finally(() => postgres.stop());
  } catch (error) {
    await postgres.stop();
    throw error;
  }
}
