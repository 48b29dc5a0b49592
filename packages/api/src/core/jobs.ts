import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { Services } from "./services";

export interface Job {
  name: string;
  /** A crontab pattern in UTC, for a job that runs by itself. */
  schedule?: string;
  run(services: Services, payload: unknown): Promise<void>;
}

/** The prefix keeps clear of a host app that runs its own graphile-worker on the same database. */
export const taskName = (job: string): string => `keyfold:${job}`;

/** Queues a job in the given transaction. The payload holds ids, never a token, a code or an address. */
export async function queueJob(
  tx: Transaction,
  job: string,
  payload: Record<string, string | number>,
  runAt: Date,
): Promise<void> {
  await tx.execute(
    sql`select graphile_worker.add_job(${taskName(job)}, ${JSON.stringify(payload)}::json, run_at => ${runAt.toISOString()}::timestamptz)`,
  );
}

/** Runs a scheduled job ahead of its next tick. The key is the schedule's too, so there is only ever one such job. */
export async function wakeJob(tx: Transaction, job: string, runAt: Date): Promise<void> {
  const task = taskName(job);
  await tx.execute(
    sql`select graphile_worker.add_job(${task}, run_at => ${runAt.toISOString()}::timestamptz, job_key => ${task}, max_attempts => 1)`,
  );
}
