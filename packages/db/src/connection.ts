import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { type Patience, SilenceWatch } from "./silence-watch";

export type Database = PostgresJsDatabase & { $client: postgres.Sql };
export type Transaction = Parameters<Parameters<Database["transaction"]>[0]>[0];
export type Executor = Database | Transaction;

export interface PoolOptions {
  poolSize?: number;
  /** With this, queries fail when Postgres stops answering, rather than wait. */
  patience?: Patience;
}

const watches = new WeakMap<Database, SilenceWatch>();

/** That of a pool that was opened with `patience`. */
export const silenceWatchOf = (db: Database): SilenceWatch | undefined => watches.get(db);

export function connect(url: string, { poolSize = 10, patience }: PoolOptions = {}): Database {
  function isWaiting(): boolean {
    const { connections, idle, opening, waiting } = client.stats;
    return connections - idle + opening + waiting > 0;
  }
  const watch = patience && new SilenceWatch(url, isWaiting, patience);
  const client = postgres(url, {
    socket: watch?.openSocket,
    keep_alive: 10,
    max: poolSize,
    connect_timeout: 5,
    // Else the first transaction to meet a new type waits for a second connection, which a full pool never frees.
    eager_types: true,
    // `prepare=false` means a transaction pooler, and PgBouncer 1.18 loses the replies to pipelined queries.
    max_pipeline: /[?&]prepare=false(&|$)/.test(url) ? 1 : undefined,
    queue_timeout: 20,
    // The default backs off for up to 20 s, which would outlast a restart of Postgres.
    backoff: () => 0.1,
    connection: { application_name: "keyfold" },
    onnotice: () => undefined,
  });
  const db = drizzle(client);
  if (watch) watches.set(db, watch);
  return db;
}

export async function disconnect(db: Database): Promise<void> {
  await db.$client.end({ timeout: 5 });
  silenceWatchOf(db)?.stop();
}
