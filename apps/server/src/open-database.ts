import {
  describeDatabaseUrl,
  migrate,
  NewerDatabaseError,
  type Pinning,
  settleConnection,
} from "@keyfold/db";
import type { Logger } from "pino";
import { explainDatabaseFailure } from "./explain-database-failure";
import { migrationsFolder } from "./paths";
import { startEmbeddedPostgres } from "./postgres/embedded-postgres";
import type { Resources } from "./resources";
import type { Settings } from "./settings/settings";
import { StartupError } from "./startup-error";

export interface OpenDatabase {
  url: string;
  /** Where the embedded database lives. Undefined with DATABASE_URL. */
  folder?: string;
  pinning?: Pinning;
}

/** Starts or joins the embedded Postgres unless DATABASE_URL names one, and migrates it. */
export function openDatabase(settings: Settings, log: Logger, resources: Resources): Promise<OpenDatabase> {
  return withDatabase({ settings, log, resources }, async (database) => {
    await migrate(database.url, migrationsFolder);
    return database;
  });
}

/** The same database as it is, not migrated. A failure to use it is put in plain words. */
export async function withDatabase<Result>(
  { settings, log, resources }: { settings: Settings; log: Logger; resources: Resources },
  work: (database: OpenDatabase) => Promise<Result>,
): Promise<Result> {
  const database: OpenDatabase = settings.databaseUrl
    ? { url: settings.databaseUrl }
    : await openEmbedded(settings, log, resources);
  try {
    return await work(
      database.folder ? { ...database, pinning: "session" } : await settleConnection(database.url),
    );
  } catch (error) {
    if (error instanceof NewerDatabaseError) throw new StartupError(error.message);
    const explanation = explainDatabaseFailure(error);
    if (explanation === undefined) throw error;
    const subject = database.folder
      ? "The embedded database"
      : `DATABASE_URL (${describeDatabaseUrl(database.url)})`;
    throw new StartupError(`${subject} cannot be used: ${explanation}`);
  }
}

async function openEmbedded({ dataDir }: Settings, log: Logger, resources: Resources): Promise<OpenDatabase> {
  const embedded = await startEmbeddedPostgres({
    dataDir,
    onEvent(event, detail) {
      if (event === "lost") log.error("embedded Postgres stopped answering; restarting it");
      else if (event === "restored") log.info("embedded Postgres is back");
      else log.error({ detail }, "embedded Postgres did not restart; trying again");
    },
  });
  resources.add(() => embedded.stop());
  return embedded;
}
