import { drizzle, type PostgresJsDatabase } from "drizzle-orm/postgres-js";
import postgres from "postgres";

export type Database = PostgresJsDatabase & { $client: postgres.Sql };
export type Transaction = Parameters<Parameters<Database["transaction"]>[0]>[0];
export type Executor = Database | Transaction;

export function connect(url: string, { poolSize = 10 }: { poolSize?: number } = {}): Database {
  const client = postgres(url, {
    max: poolSize,
    connect_timeout: 5,
    queue_timeout: 20,
    // The default backs off for up to 20 s, which would outlast a restart of Postgres.
    backoff: () => 0.1,
    connection: { application_name: "keyfold" },
    onnotice: () => undefined,
  });
  return drizzle(client);
}

export async function disconnect(db: Database): Promise<void> {
  await db.$client.end({ timeout: 5 });
}
