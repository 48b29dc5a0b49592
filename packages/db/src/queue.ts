import { migrations as queueMigrations } from "graphile-worker/dist/generated/sql.js";
import type postgres from "postgres";
import type { Executor } from "./connection";

/** Not the library's default, `graphile_worker`, which a host app may use at another version. */
export const queueSchema = "keyfold_jobs";

type Session = Pick<postgres.Sql, "unsafe">;

/** `to_regclass` would fail on a schema that this role may not use. */
const findTable = (schema: string, table: string): string => `
  select from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where nspname = '${schema}' and relname = '${table}'`;

/** Only its owner sees its rows. */
const findOwnedEarlierQueue = `${findTable("graphile_worker", "_private_jobs")}
  and pg_has_role(relowner, 'usage') and has_schema_privilege(n.oid, 'usage')`;

/**
 * Makes or upgrades the queue's schema, and keeps the library's journal. The library's own migrator needs a second
 * connection and commits each step, so it could be part of neither a migration's transaction nor a restore's.
 */
export async function installQueue(session: Session): Promise<void> {
  if ((await session.unsafe(findTable(queueSchema, "migrations"))).length === 0)
    await session.unsafe(`
      create schema if not exists ${queueSchema};
      create table ${queueSchema}.migrations (
        id int primary key, ts timestamptz not null default now(), breaking boolean not null default false)`);
  const applied = await session.unsafe<{ id: number }[]>(`select id from ${queueSchema}.migrations`);

  for (const [file, text] of Object.entries(queueMigrations)) {
    const id = Number.parseInt(file, 10);
    if (applied.some((migration) => migration.id === id)) continue;
    await session.unsafe(text.replaceAll(":GRAPHILE_WORKER_SCHEMA", queueSchema));
    await session.unsafe(
      `insert into ${queueSchema}.migrations (id, breaking) values (${id}, ${text.startsWith("--! breaking")})`,
    );
  }
}

/**
 * Moves over the jobs that release 0.1.0 queued in `graphile_worker`, and touches no other job there. During a rolling
 * upgrade its workers may still be running some, and renew their locks every few seconds. Those are left for a later call.
 */
export async function adoptEarlierJobs(session: Session, { staleAfterSeconds = 20 } = {}): Promise<number> {
  if ((await session.unsafe(findOwnedEarlierQueue)).length === 0) return 0;

  const [result] = await session.unsafe<{ moved: number }[]>(`
    with chosen as (
      select job.id, task.identifier
      from graphile_worker._private_jobs job join graphile_worker._private_tasks task on task.id = job.task_id
      where starts_with(task.identifier, 'keyfold:')
        and (locked_at is null or ${staleAfterSeconds} = 0 or locked_at < now() - interval '${staleAfterSeconds} seconds')
      for update of job skip locked),
    taken as (
      delete from graphile_worker._private_jobs job using chosen where job.id = chosen.id
      returning job.*, chosen.identifier),
    tasks as (
      insert into ${queueSchema}._private_tasks (identifier) select distinct identifier from taken
      on conflict (identifier) do update set identifier = excluded.identifier returning id, identifier),
    added as (
      insert into ${queueSchema}._private_jobs as present
        (task_id, payload, priority, run_at, attempts, max_attempts, last_error, created_at, key)
      select tasks.id, payload, priority, run_at, attempts, max_attempts, last_error, created_at, key
      from taken join tasks using (identifier) order by taken.id
      on conflict (key) do update set run_at = least(present.run_at, excluded.run_at))
    select count(*)::int as moved from taken`);
  return result?.moved ?? 0;
}

/** The schemas that are not the host app's. That of release 0.1.0's queue is among them, unless the app has used it too. */
export async function readOwnSchemas(executor: Executor): Promise<string[]> {
  const othersTasks =
    "select from graphile_worker._private_tasks where not starts_with(identifier, 'keyfold:') limit 1";
  const isLeftOver =
    (await executor.execute(findOwnedEarlierQueue)).length > 0 &&
    (await executor.execute(othersTasks)).length === 0;
  return ["keyfold", queueSchema, ...(isLeftOver ? ["graphile_worker"] : [])];
}
