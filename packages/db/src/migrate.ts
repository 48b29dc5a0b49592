import { setTimeout as delay } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { readMigrationFiles } from "drizzle-orm/migrator";
import type postgres from "postgres";
import type { Database } from "./connection";
import { lostToALock } from "./failures";
import { liftTransactionTimeout, pinnedSettings, setLocally } from "./pool/pinned-settings";
import { adoptEarlierJobs, installQueue } from "./queue";
import { openClient } from "./server/open-client";

const lockKey = "hashtextextended('keyfold:migrate', 0)";
const lockPollMs = 100;
/** Every query on a table queues behind a migration that waits to lock it, so the migration keeps giving way. */
const tableLocks = { waitMs: 1000, pauseMs: 2000, tries: 40 };

/** SQL that waits for a migration to end, and keeps the next from starting until this transaction does. */
export const migrationLock = `select pg_advisory_xact_lock(${lockKey})`;

export interface Migration {
  /** Its `when` in the journal, which rises from one to the next. */
  level: number;
  hash: string;
  statements: string[];
}

/** A later release has migrated the database, so it holds things that this one would not export, erase or guard. */
export class NewerDatabaseError extends Error {
  override readonly name = "NewerDatabaseError";

  constructor(unknown: number) {
    super(
      `A newer release of Keyfold has migrated this database: it has ${unknown === 1 ? "a migration" : `${unknown} migrations`} that this release does not know. Run the newer release, or restore a backup from before the upgrade.`,
    );
  }
}

export function readMigrations(migrationsFolder: string): Migration[] {
  return readMigrationFiles({ migrationsFolder }).map((file) => ({
    level: file.folderMillis,
    hash: file.hash,
    statements: file.sql,
  }));
}

/**
 * Applies these in the session's transaction, which Drizzle's migrator cannot do. The journal has Drizzle's format,
 * and sits in Keyfold's schema, apart from that of a host app that also uses Drizzle.
 */
export async function applyMigrations(
  session: postgres.TransactionSql,
  migrations: Migration[],
): Promise<void> {
  await session`create schema if not exists keyfold`;
  await session`
    create table if not exists keyfold.migrations (id serial primary key, hash text not null, created_at bigint)`;
  for (const { statements, hash, level } of migrations) {
    for (const statement of statements) await session.unsafe(statement);
    await session`insert into keyfold.migrations (hash, created_at) values (${hash}, ${level})`;
  }
}

async function readPending(session: postgres.TransactionSql, known: Migration[]): Promise<Migration[]> {
  const journal = await session`select where to_regclass('keyfold.migrations') is not null`;
  if (journal.length === 0) return known;
  const rows = await session<{ level: string }[]>`select created_at::text as level from keyfold.migrations`;
  const applied = rows.map(({ level }) => Number(level));
  const unknown = applied.filter((level) => known.every((migration) => migration.level < level));
  if (unknown.length > 0) throw new NewerDatabaseError(unknown.length);
  return known.filter((migration) => applied.every((level) => level < migration.level));
}

/** False if it is another's turn. Asking again, rather than blocking, leaves a pooler's connections free. */
async function migrateInTurn(session: postgres.TransactionSql, migrations: Migration[]): Promise<boolean> {
  await session.unsafe(
    `${setLocally(pinnedSettings)}; set local lock_timeout = ${tableLocks.waitMs}; ${liftTransactionTimeout}`,
  );
  const turn = await session.unsafe(`select where pg_try_advisory_xact_lock(${lockKey})`);
  if (turn.length === 0) return false;

  const pending = await readPending(session, migrations);
  await installQueue(session);
  if (pending.length > 0) await applyMigrations(session, pending);
  await adoptEarlierJobs(session);
  return true;
}

/** Brings the database up to date, in one transaction that also holds the lock. Instances that start together take turns. */
export async function migrate(url: string, migrationsFolder: string): Promise<void> {
  const migrations = readMigrations(migrationsFolder);
  const client = openClient(url, { max: 1, prepare: false, connect_timeout: 10, max_lifetime: null });
  const attempt = (): Promise<boolean> =>
    client.begin("isolation level read committed", (session) => migrateInTurn(session, migrations));
  try {
    for (let triesLeft = tableLocks.tries; ;) {
      try {
        if (await attempt()) return;
        await delay(lockPollMs);
      } catch (error) {
        if (!lostToALock(error) || --triesLeft === 0) throw error;
        await delay(tableLocks.pauseMs);
      }
    }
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
