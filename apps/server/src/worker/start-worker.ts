import { EventEmitter } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { createTaskList, cronItems, describeError, type Services } from "@keyfold/api";
import { queueSchema } from "@keyfold/db";
import { parseCronItems, run, type WorkerEvents } from "graphile-worker";
import type { Logger } from "pino";
import type { Metrics } from "../metrics/metrics";
import { adaptLog } from "./adapt-log";
import { keepJobLeases } from "./keep-job-leases";
import { openPool } from "./open-pool";

const restartPauseMs = 1000;

/**
 * Left to its defaults, the queue records a job's outcome without awaiting it, and a database that is away just then
 * ends the process with an unhandled rejection. In batches, it reports the failure and shuts the runner down.
 */
const recordInBatches = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } };

/** Runs queued and scheduled jobs until the returned function is called, which lets running ones finish. */
export function startWorker(
  services: Services,
  databaseUrl: string,
  log: Logger,
  metrics?: Metrics,
): () => Promise<void> {
  const tasks = createTaskList(services);
  const [stopping, stopped] = [new AbortController(), new AbortController()];
  const pool = openPool(services, databaseUrl, log);
  const running = new Set<string>();
  let draining: Promise<unknown> = Promise.resolve();

  async function runUntilStopped(): Promise<void> {
    let stop = (): void => {};
    const told = new Promise<void>((resolve) => (stop = resolve));
    const events: WorkerEvents = new EventEmitter();
    events.on("job:start", ({ job }) => running.add(job.id));
    events.on("job:complete", ({ job }) => running.delete(job.id));
    // After either of these the runner takes no more jobs, or fewer, so it is replaced.
    events.once("pool:fatalError", stop).once("worker:fatalError", stop);
    const runner = await run({
      pgPool: pool,
      schema: queueSchema,
      concurrency: 4,
      noHandleSignals: true,
      events,
      preset: recordInBatches,
      logger: adaptLog(log),
      // The main pool reads this from the URL by itself. It suits a pooler that cannot follow prepared statements.
      noPreparedStatements: !services.db.$client.options.prepare,
      taskList: metrics?.watchTasks(tasks) ?? tasks,
      parsedCronItems: parseCronItems(cronItems),
    });
    stopping.signal.addEventListener("abort", stop);
    try {
      if (!stopping.signal.aborted) await Promise.race([told, runner.promise]);
    } finally {
      stopping.signal.removeEventListener("abort", stop);
      // The next runner does not wait for this one's last jobs, which may be long.
      draining = Promise.allSettled([draining, runner.stop(), runner.promise]).then(() => {});
    }
  }

  async function supervise(): Promise<void> {
    const leases = keepJobLeases(services, running, stopped.signal);
    while (!stopping.signal.aborted) {
      await runUntilStopped().catch((error: unknown) =>
        log.error({ error: describeError(error) }, "worker stopped"),
      );
      await delay(restartPauseMs, undefined, { signal: stopping.signal }).catch(() => {});
    }
    await draining;
    stopped.abort();
    await leases;
  }

  const finished = supervise();
  return () => {
    stopping.abort();
    return finished.then(() => pool.end());
  };
}
