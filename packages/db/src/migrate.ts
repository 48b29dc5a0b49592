import { sql } from "drizzle-orm";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { drizzle } from "drizzle-orm/postgres-js";
import { migrate as applyMigrations } from "drizzle-orm/postgres-js/migrator";
import { Logger, runMigrations } from "graphile-worker";
import postgres from "postgres";
import type { Database } from "./connection";

/** Brings the database up to date. Instances that start together take turns. */
export async function migrate(url: string, migrationsFolder: string): Promise<void> {
  const client = postgres(url, {
    max: 2,
    connect_timeout: 10,
    max_lifetime: null,
    onnotice: () => undefined,
  });
  try {
    // A transaction's lock, held on a connection of its own, also works through a transaction pooler.
    await client.begin(async (holder) => {
      await holder`select pg_advisory_xact_lock(hashtextextended('keyfold:migrate', 0))`;
      await runMigrations({
        connectionString: url,
        maxPoolSize: 2,
        logger: new Logger(() => () => undefined),
      });
      // The journal sits in Keyfold's schema, apart from that of a host app that also uses Drizzle.
      await applyMigrations(drizzle(client), {
        migrationsFolder,
        migrationsSchema: "keyfold",
        migrationsTable: "migrations",
      });
    });
  } finally {
    await client.end({ timeout: 5 });
  }
}

/** Whether every migration in the folder has been applied. Throws when the database cannot be reached. */
export async function isMigrated(db: Database, migrationsFolder: string): Promise<boolean> {
  const [journal] = await db.execute<{ present: boolean }>(
    sql`select to_regclass('keyfold.migrations') is not null as present`,
  );
  if (!journal?.present) return false;
  const newest = Math.max(...readMigrationFiles({ migrationsFolder }).map((file) => file.folderMillis));
  const applied = await db.execute(
    sql`select 1 from keyfold.migrations where created_at >= ${newest} limit 1`,
  );
  return applied.length > 0;
}
