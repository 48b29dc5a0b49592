import { EventEmitter } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { cronItems, describeError } from "@keyfold/api";
import { queueSchema } from "@keyfold/db";
import { parseCronItems, run, type TaskList, type WorkerEvents } from "graphile-worker";
import type pg from "pg";
import type { Logger } from "pino";
import { adaptLog } from "./adapt-log";
import type { Lane } from "./lanes";

const restartPauseMs = 1000;
/** A free slot asks for work every two seconds. After some errors, the library sleeps for up to two minutes instead. */
const stalledAfterMs = 15_000;
/** For recording how the last jobs ended. */
const lastWordsMs = 3000;
/** The library sets this on hearing of a breaking migration, which a host app's own queue announces on the same channel. */
const migrationExitCode = 57;

/**
 * Left to its defaults, the queue records a job's outcome without awaiting it, and a database that is away just then
 * ends the process with an unhandled rejection. In batches, it reports the failure and shuts the runner down.
 */
const recordInBatches = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0, pollInterval: 2000 } };

export interface LaneSetup {
  tasks: TaskList;
  pool: pg.Pool;
  prepare: boolean;
  /** The ids of the jobs that this process is running, in any lane. */
  running: Set<string>;
  log: Logger;
  signal: AbortSignal;
  /** Hears why the queue could not be read or written. */
  onTrouble(error: unknown): void;
  isDatabaseReady(): Promise<boolean>;
}

/** Resolves when the runner should be replaced, with a promise of the end of its last jobs. */
async function runUntilTrouble(lane: Lane, setup: LaneSetup): Promise<{ drained: Promise<unknown> }> {
  const { tasks, pool, prepare, running, log, signal } = setup;
  let stop = (): void => {};
  const told = new Promise<void>((resolve) => (stop = resolve));
  const ends = new Map<string, () => void>();
  const unfinished = new Set<Promise<void>>();
  const watchdog = setTimeout(() => (ends.size < lane.slots ? stop() : watchdog.refresh()), stalledAfterMs);

  const events: WorkerEvents = new EventEmitter();
  let hasPolled = false;
  events.on("worker:getJob:empty", () => {
    hasPolled = true;
    watchdog.refresh();
  });
  events.on("job:start", ({ job }) => {
    hasPolled = true;
    running.add(job.id);
    const ended = new Promise<void>((resolve) => ends.set(job.id, resolve));
    unfinished.add(ended);
    void ended.then(() => unfinished.delete(ended));
  });
  events.on("job:complete", ({ job }) => {
    watchdog.refresh();
    running.delete(job.id);
    ends.get(job.id)?.();
    ends.delete(job.id);
  });
  // After either of these the runner takes no more jobs, or fewer.
  events.once("pool:fatalError", stop).once("worker:fatalError", stop);
  events.on("worker:getJob:error", ({ error }) => {
    setup.onTrouble(error);
    // The library keeps the outcome of a runner's first write, a failure included, and never polls again.
    if (!hasPolled) setImmediate(stop);
  });

  const starting = run({
    pgPool: pool,
    schema: queueSchema,
    concurrency: lane.slots,
    noHandleSignals: true,
    events,
    preset: recordInBatches,
    logger: adaptLog(log),
    noPreparedStatements: !prepare,
    taskList: Object.fromEntries(Object.entries(tasks).filter(([task]) => lane.takes(task))),
    // One lane keeps the schedule for all.
    parsedCronItems: lane.name === "other" ? parseCronItems(cronItems) : [],
  });
  signal.addEventListener("abort", stop);
  if (signal.aborted) stop();
  await Promise.race([told, starting.then((runner) => runner.promise)]).catch((error: unknown) =>
    log.error({ lane: lane.name, error: describeError(error) }, "worker stopped"),
  );
  signal.removeEventListener("abort", stop);
  clearTimeout(watchdog);
  if (process.exitCode === migrationExitCode) process.exitCode = undefined;

  const stopped = starting
    .then((runner) => Promise.allSettled([runner.stop(), runner.promise]))
    .catch(() => {});
  const givenUp = Promise.all(unfinished).then(() => delay(lastWordsMs, undefined, { ref: false }));
  return { drained: Promise.race([stopped, givenUp]) };
}

/** Keeps a runner on the lane until the signal, and then lets the running jobs finish. */
export async function runLane(lane: Lane, setup: LaneSetup): Promise<void> {
  const { signal } = setup;
  let draining: Promise<unknown> = Promise.resolve();
  while (!signal.aborted) {
    if (await setup.isDatabaseReady()) {
      // The next runner does not wait for this one's last jobs, which may be long.
      const { drained } = await runUntilTrouble(lane, setup);
      draining = Promise.all([draining, drained]).then(() => {});
    }
    await delay(restartPauseMs, undefined, { signal }).catch(() => {});
  }
  await draining;
}
