import { sql } from "drizzle-orm";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { system, transact } from "../../../base/change";
import { secondMs } from "../../../base/durations";
import { taskName } from "../../../base/jobs";
import type { Services } from "../../../base/services";

// The queue leaves a killed worker's job locked for four hours. So a worker keeps renewing the locks of the jobs that
// it runs, and any worker frees a lock that has gone stale. The queue has no function for either, so this writes to
// its table, on Postgres's clock as the queue itself does.

export const renewEveryMs = 5 * secondMs;
const leaseSeconds = 20;
const cutShort = "cut short";

export async function renewJobLeases({ db }: Services, jobIds: string[]): Promise<void> {
  if (jobIds.length === 0) return;
  await db.execute(sql`
    update keyfold_jobs._private_jobs set locked_at = now() where id in (
      select id from keyfold_jobs._private_jobs where id in ${jobIds} and locked_at is not null
      for update skip locked)`);
}

/** A freed job counts as failed, and waits as one does, so that a job that kills its worker comes ever more rarely. */
export async function freeAbandonedJobs(services: Services): Promise<void> {
  // A tick or a wake-up that fails after a newer one has taken its key would otherwise stay in the queue for ever.
  const isLeftOver = sql`locked_at is null and attempts >= max_attempts and key is null and payload::jsonb - '_cron' = '{}'`;
  const abandoned = sql`
    select job.id, identifier, attempts, attempts >= max_attempts as spent, last_error, locked_at is not null as locked
    from keyfold_jobs._private_jobs job join keyfold_jobs._private_tasks task on task.id = task_id
    where (locked_at < now() - make_interval(secs => ${leaseSeconds}) or ${isLeftOver})
      and starts_with(identifier, ${taskName("")})`;
  if ((await services.db.execute(abandoned)).length === 0) return;

  await transact(services, system, async (change) => {
    // A spent job is a schedule's tick, or one that a newer job with its key has replaced.
    const jobs = await change.tx.execute<{
      identifier: string;
      attempts: number;
      last_error: string | null;
    }>(sql`
      with abandoned as (${abandoned} for update of job skip locked),
        dropped as (delete from keyfold_jobs._private_jobs where id in (select id from abandoned where spent)),
        freed as (
          update keyfold_jobs._private_jobs
          set locked_at = null, locked_by = null, last_error = ${cutShort},
            run_at = now() + make_interval(secs => exp(least(attempts, 10)) - exp(1))
          where id in (select id from abandoned where not spent))
      select * from abandoned where locked`);
    for (const { identifier, attempts, last_error } of jobs) {
      const job = identifier.slice(taskName("").length);
      change.log.warn({ job, runs: attempts }, "job was cut short");
      if (attempts >= 3 && last_error === cutShort)
        await raiseAlert(change, "job_cut_short", { type: "job", id: job }, { runs: attempts });
    }
  });
}
