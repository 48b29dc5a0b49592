import { queueSchema } from "@keyfold/db";

import type { Destination, Manifest, TableEntry } from "./manifest";
import type { Session } from "./session";

// Release 0.1.0 queued its jobs in `graphile_worker`, which a host app may use too. When that schema is left out, a
// backup still carries these two tables' rows, and a restore parks them in temporary tables to take Keyfold's jobs out.
const parking = new Map([
  ["graphile_worker._private_jobs", "pg_temp.earlier_jobs"],
  ["graphile_worker._private_tasks", "pg_temp.earlier_tasks"],
]);

/** Whether the table holds Keyfold's queue, in a database that has these tables. */
export function isEarlierQueue(table: string, tables: TableEntry[]): boolean {
  return parking.has(table) && !tables.some(({ name }) => name.startsWith(`${queueSchema}.`));
}

function parkedTables({ tables, definitions }: Manifest): TableEntry[] {
  return tables.filter(({ name }) => parking.has(name) && !definitions.some(({ table }) => table === name));
}

/** Returns where the rows of each of the backup's tables go. */
export async function parkEarlierQueue(session: Session, manifest: Manifest): Promise<Destination[]> {
  const parked = parkedTables(manifest);
  for (const { name, columns } of parked)
    await session.unsafe(
      `create table ${parking.get(name)} (${columns.map((column) => `${column} text`).join()}) on commit drop`,
    );
  return manifest.tables.map((table) =>
    parked.includes(table) ? { ...table, into: parking.get(table.name) } : table,
  );
}

export async function adoptParkedJobs(session: Session, manifest: Manifest): Promise<void> {
  if (parkedTables(manifest).length < parking.size) return;
  await session.unsafe(`
    select ${queueSchema}.add_job(identifier, payload::json, run_at => run_at::timestamptz, max_attempts => max_attempts::int,
      job_key => key, priority => priority::int)
    from pg_temp.earlier_jobs job join pg_temp.earlier_tasks task on task.id = job.task_id
    where starts_with(identifier, 'keyfold:') and attempts::int < max_attempts::int order by job.id::bigint`);
}
