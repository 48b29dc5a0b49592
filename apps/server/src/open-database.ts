import { databaseFailure, migrate, NewerDatabaseError } from "@keyfold/db";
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

const checkHost = "Check its host and port, and that Postgres is running.";

const causes: Record<string, [cause: string, remedy: string]> = {
  ECONNREFUSED: ["nothing listens there", checkHost],
  ENOTFOUND: ["the host name does not resolve", "Check its spelling."],
  EAI_AGAIN: ["the host name does not resolve", "Check its spelling."],
  CONNECT_TIMEOUT: ["it does not answer", checkHost],
  SSL_NOT_SUPPORTED: ["it does not offer TLS", "Turn on ssl in Postgres, or take sslmode out of the URL."],
  "42704": ["it does not know a name or an option", "Take any such as ?schema= out of the URL."],
  "28P01": ["it refuses the user or password", "Check both, and URL-encode the password."],
  "28000": ["it does not let this user connect", "Check the user, and pg_hba.conf."],
  "3D000": ["the database does not exist", "Make it with createdb."],
  "42501": ["the user may not create schemas and extensions", "Make that user the database's owner."],
  "25006": ["it is read-only", "Name the primary, not a replica."],
  "55P03": [
    "another session keeps a lock that the migration needs",
    "End it, and start again. Nothing was changed.",
  ],
  "53300": ["it has no free connection", "Close some, or raise max_connections."],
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
    if (error instanceof NewerDatabaseError) throw new StartupError(error.message);
    const code = databaseFailure(error)?.code;
    if (code === undefined) throw error;
    const { host, pathname } = new URL(database.url);
    const subject = database.folder ? "The embedded database" : `DATABASE_URL (${host}${pathname})`;
    const [cause, remedy] = causes[code] ?? [
      "the connection or a statement failed",
      "Postgres's log says more.",
    ];
    throw new StartupError(`${subject} cannot be used: ${cause} (${code}). ${remedy}`);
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
