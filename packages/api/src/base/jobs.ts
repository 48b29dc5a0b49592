import type { Executor, Transaction } from "@keyfold/db";
import { between, type Column, type SQL, sql } from "drizzle-orm";
import type { Services } from "./services";

export interface Job {
  name: string;
  /** A crontab pattern in UTC, for a job that runs by itself. */
  schedule?: string;
  /** `earlierRuns` is how often this very job has begun before, and thrown or been cut short. */
  run(services: Services, payload: unknown, earlierRuns?: number): Promise<void>;
}

/** Stored jobs and the metrics' labels carry this prefix. */
export const taskName = (job: string): string => `keyfold:${job}`;

/**
 * For a row that counts the attempts made on it. Of several jobs for one attempt only the first gets it, but a job
 * that runs again takes over from its own earlier runs, each of which may have counted one.
 */
export const isOwnAttempt = (attempts: Column, attempt: number, earlierRuns = 0): SQL =>
  between(attempts, attempt, attempt + earlierRuns);

/** Queues a job in the given transaction. The payload holds ids, never a token, a code or an address. */
export async function queueJob(
  tx: Transaction,
  job: string,
  payload: Record<string, string | number>,
  runAt: Date,
): Promise<void> {
  await tx.execute(
    sql`select keyfold_jobs.add_job(${taskName(job)}, ${JSON.stringify(payload)}::json, run_at => ${runAt.toISOString()}::timestamptz)`,
  );
}

/**
 * Whether the queue still has a job of these kinds, running or yet to run, whose payload names this row by `key`.
 * The queue's public view leaves payloads out.
 */
export function hasJob(jobs: string[], key: string, id: Column): SQL {
  return sql`exists (select from keyfold_jobs._private_jobs job
    where job.task_id in (select task.id from keyfold_jobs._private_tasks task where identifier in ${jobs.map(taskName)})
      and (job.locked_at is not null or job.attempts < job.max_attempts) and job.payload ->> ${key} = ${id}::text)`;
}

/** Queues a job without a payload. A later call with the same key replaces it, so that wake-ups do not pile up. */
export async function queueOnce(executor: Executor, job: string, key: string, runAt: Date): Promise<void> {
  await executor.execute(
    sql`select keyfold_jobs.add_job(${taskName(job)}, run_at => ${runAt.toISOString()}::timestamptz, job_key => ${taskName(`${job}:${key}`)})`,
  );
}

/** Runs a scheduled job ahead of its next tick. The key is the schedule's too, so there is only ever one such job. */
export async function wakeJob(tx: Transaction, job: string, runAt: Date): Promise<void> {
  const task = taskName(job);
  await tx.execute(
    sql`select keyfold_jobs.add_job(${task}, run_at => ${runAt.toISOString()}::timestamptz, job_key => ${task}, max_attempts => 1)`,
  );
}
