import { setTimeout as delay } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { drizzle } from "drizzle-orm/postgres-js";
import { migrate as applyMigrations } from "drizzle-orm/postgres-js/migrator";
import { Logger, runMigrations } from "graphile-worker";
import postgres from "postgres";
import type { Database } from "./connection";

const lockKey = "hashtextextended('keyfold:migrate', 0)";
const lockPollMs = 100;

/** SQL that waits for a migration to end, and keeps the next from starting until this transaction does. */
export const migrationLock = `select pg_advisory_xact_lock(${lockKey})`;

export interface Migration {
  /** Its `when` in the journal, which rises from one to the next. */
  level: number;
  hash: string;
  statements: string[];
}

export function readMigrations(migrationsFolder: string): Migration[] {
  return readMigrationFiles({ migrationsFolder }).map((file) => ({
    level: file.folderMillis,
    hash: file.hash,
    statements: file.sql,
  }));
}

/**
 * A transaction's lock, held on a connection of its own, also works through a transaction pooler. Those who wait
 * ask again rather than block, or they could fill the pool while the holder still needs a second connection.
 */
async function inTurn(client: postgres.Sql, work: () => Promise<void>): Promise<void> {
  const attempt = (): Promise<boolean> =>
    client.begin(async (holder) => {
      const [lock] = await holder.unsafe<{ held: boolean }[]>(
        `select pg_try_advisory_xact_lock(${lockKey}) as held`,
      );
      if (lock?.held) await work();
      return lock?.held === true;
    });
  while (!(await attempt())) await delay(lockPollMs);
}

/** Brings the database up to date. Instances that start together take turns. */
export async function migrate(url: string, migrationsFolder: string): Promise<void> {
  const client = postgres(url, {
    max: 2,
    connect_timeout: 10,
    max_lifetime: null,
    onnotice: () => undefined,
  });
  try {
    await inTurn(client, async () => {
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
