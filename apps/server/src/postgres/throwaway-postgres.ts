import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startEmbeddedPostgres } from "./embedded-postgres";

/** A Postgres with its own temporary folder and port, and no fsync. Stopping it deletes it. */
export async function startThrowawayPostgres(binDir?: string): Promise<{
  url: string;
  dataDir: string;
  stop(): Promise<void>;
}> {
  const dataDir = mkdtempSync(join(tmpdir(), "keyfold-postgres-"));
  const database = await startEmbeddedPostgres({ dataDir, durable: false, binDir });
  const remove = (): void => {
    for (const folder of [database.folder, dataDir]) rmSync(folder, { recursive: true, force: true });
  };
  // No later start would adopt it, as one does a real database that a crash left running.
  const abandon = (): void => {
    database.stopNow();
    remove();
  };
  process.once("exit", abandon);
  return {
    url: database.url,
    dataDir,
    async stop() {
      process.off("exit", abandon);
      await database.stop();
      remove();
    },
  };
}
