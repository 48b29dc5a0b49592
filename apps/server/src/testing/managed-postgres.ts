import { openQueuePool } from "@keyfold/db";
import { Logger, makeWorkerUtils } from "graphile-worker";
import { OwnPostgres } from "./own-postgres";

const otherDefaults = {
  default_transaction_isolation: "repeatable read",
  datestyle: "SQL, DMY",
  timezone: "Asia/Kathmandu",
  intervalstyle: "sql_standard",
  bytea_output: "escape",
  idle_in_transaction_session_timeout: "60s",
};

/** A Postgres as a provider gives it: TLS only, under a private authority, with other defaults and no superuser. */
export async function startManagedPostgres(): Promise<{ url: string; stop(): Promise<void> }> {
  const server = await OwnPostgres.start(otherDefaults, { tls: true });
  // The tests make databases and roles, end each other's connections, and fill tables past row security and foreign keys.
  await server.query(`
    create role tenant login createdb createrole bypassrls password 'tenant' in role pg_signal_backend;
    grant pg_read_all_data to tenant with admin option;
    grant set on parameter session_replication_role to tenant;
    alter role tenant set createrole_self_grant = 'set, inherit'`);
  // For the tests' own connections, in the processes that start after this. Keyfold's need no such help.
  process.env.NODE_EXTRA_CA_CERTS = server.authorityFile;
  process.env.GRAPHILE_WORKER_SCHEMA = "graphile_worker";
  return {
    url: `postgres://tenant:tenant@localhost:${server.port}/postgres?sslmode=require`,
    stop: () => server.close(),
  };
}

/** A host app's own graphile-worker, with a job waiting. */
export async function addHostQueue(url: string): Promise<void> {
  const pgPool = openQueuePool(url);
  try {
    const queue = await makeWorkerUtils({ pgPool, logger: new Logger(() => () => undefined) });
    await queue.addJob("send-invoice", {});
    await queue.release();
  } finally {
    await pgPool.end();
  }
}
