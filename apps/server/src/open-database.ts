import { databaseFailure, migrate } from "@keyfold/db";
import type { Logger } from "pino";
import { migrationsFolder } from "./paths";
import { startEmbeddedPostgres } from "./postgres/embedded-postgres";
import type { Resources } from "./resources";
import type { Settings } from "./settings/settings";
import { StartupError } from "./startup-error";

export interface OpenDatabase {
  url: string;
  /** Where the embedded database lives. Undefined with DATABASE_URL. */
  folder?: string;
}

const causes: Record<string, string> = {
  ECONNREFUSED: "nothing listens there",
  ENOTFOUND: "the host name does not resolve",
  EAI_AGAIN: "the host name does not resolve",
  CONNECT_TIMEOUT: "it does not answer",
  "28P01": "it refuses the user or password",
  "28000": "it does not let this user connect",
  "3D000": "the database does not exist",
  "42501": "the user may not create schemas and extensions",
  "25006": "it is read-only",
  "53300": "it has no free connection",
};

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
    return await work(database);
  } catch (error) {
    const code = databaseFailure(error)?.code;
    if (code === undefined) throw error;
    const { host, pathname } = new URL(database.url);
    const subject = database.folder ? "The embedded database" : `DATABASE_URL (${host}${pathname})`;
    throw new StartupError(
      `${subject} cannot be used: ${causes[code] ?? "the connection or a statement failed"} (${code}).`,
    );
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
