import type { PostgresJsDatabase } from "drizzle-orm/postgres-js";
import type postgres from "postgres";
import { guardPool } from "./pool/guard-pool";
import type { LockPatience } from "./pool/lock-patience";
import { pinnedSettings, type Pinning } from "./pool/pinned-settings";
import { type Patience, SilenceWatch } from "./pool/silence-watch";
import { WriteWatch } from "./pool/write-watch";
import { parseDatabaseUrl } from "./server/database-url";
import { namesPooler, openClient } from "./server/open-client";

/**
 * A transaction that loses to a lock is run again, so its callback must change nothing outside the database.
 * One that is `read only` is not.
 */
export type Database = PostgresJsDatabase & { $client: postgres.Sql };
export type Transaction = Parameters<Parameters<Database["transaction"]>[0]>[0];
export type Executor = Database | Transaction;

export interface PoolOptions {
  poolSize?: number;
  /** With this, queries fail when Postgres stops answering, rather than wait. */
  patience?: Patience;
  /** Without this, a lock is waited for as long as it is held. */
  locks?: LockPatience;
  /** From `findPinning`. The default goes by what the URL says. */
  pinning?: Pinning;
  /** For merges, exports and purges. Such a pool is seldom used, so it also closes idle connections. */
  longWork?: boolean;
  /** Another pool to the same database. This one shares its watches, so an outage that either meets holds for both. */
  beside?: Database;
}

interface Watches {
  silence: SilenceWatch | undefined;
  writes: WriteWatch;
}

const watches = new WeakMap<Database, Watches>();

/** That of a pool that was opened with `patience`. */
export const silenceWatchOf = (db: Database): SilenceWatch | undefined => watches.get(db)?.silence;

export const writeWatchOf = (db: Database): WriteWatch | undefined => watches.get(db)?.writes;

export function connect(url: string, options: PoolOptions = {}): Database {
  const { poolSize = 10, patience, locks, longWork = false } = options;
  const pinning = options.pinning ?? (namesPooler(parseDatabaseUrl(url)) ? "statements" : "session");
  const shared = options.beside && watches.get(options.beside);
  const silence = shared?.silence ?? (patience && new SilenceWatch(url, patience));
  const writes = shared?.writes ?? new WriteWatch();
  const client = openClient(url, {
    onSocket: silence?.watch,
    settings: pinning === "session" ? { ...pinnedSettings, lock_timeout: String(locks?.waitMs ?? 0) } : {},
    keep_alive: 10,
    max: poolSize,
    idle_timeout: longWork ? 30 : undefined,
    // Else the first transaction to meet a new type waits for a second connection, which a full pool never frees.
    eager_types: true,
    queue_timeout: 20,
    // The default backs off for up to 20 s, which would outlast a restart of Postgres.
    backoff: () => 0.1,
  });
  silence?.pools.add(client);
  writes.pools.add(client);
  const db = Object.assign(guardPool(client, { pinning, locks, longWork, writeWatch: writes }), {
    $client: client,
  });
  watches.set(db, { silence, writes });
  return db;
}

export async function disconnect(db: Database): Promise<void> {
  writeWatchOf(db)?.pools.delete(db.$client);
  await db.$client.end({ timeout: 5 });
  const silence = silenceWatchOf(db);
  silence?.pools.delete(db.$client);
  if (silence?.pools.size === 0) silence.stop();
}
