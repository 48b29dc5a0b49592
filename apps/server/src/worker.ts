import { EventEmitter } from "node:events";
import { Socket } from "node:net";
import { setTimeout as delay } from "node:timers/promises";
import { createTaskList, cronItems, describeError, type Services } from "@keyfold/api";
import { silenceWatchOf } from "@keyfold/db";
import { Logger as WorkerLogger, parseCronItems, run, type WorkerEvents } from "graphile-worker";
import pg from "pg";
import type { Logger } from "pino";
import { keepJobLeases } from "./keep-job-leases";
import type { Metrics } from "./metrics/metrics";

const socketAddress = /\d{1,3}(\.\d{1,3}){3}|(?<=\s)[\da-f]*:[\da-f]*:[\da-f:]+/gi;
const severities: Record<string, "error" | "warn"> = { error: "error", warning: "warn" };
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

/** The runner's own pool drops its error handlers as it closes, and an error after that would end the process. */
function openPool({ db }: Services, connectionString: string, log: Logger): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    max: 5,
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    stream() {
      const socket = new Socket();
      sockets.add(socket);
      return socket.once("close", () => sockets.delete(socket));
    },
  });
  // These connections would wait on a vanished database as long as the main pool's.
  const sockets = new Set<Socket>();
  silenceWatchOf(db)?.on("silent", () => sockets.forEach((socket) => socket.destroy()));
  const note = (error: Error): void =>
    log.warn({ code: describeError(error).code }, "worker lost a connection");
  // An idle client's error reaches both handlers, and is noted by the client's.
  return pool.on("connect", (client) => client.on("error", note)).on("error", () => {});
}

/** Keeps the first line alone: the rest is a stack, and the metadata holds whole errors and jobs. */
function adaptLog(log: Logger): WorkerLogger {
  return new WorkerLogger(() => (level, message) => {
    const severity = severities[level] ?? "debug";
    if (!log.isLevelEnabled(severity)) return;
    log[severity]({ source: "worker" }, message.split("\n")[0]?.replace(socketAddress, "[address]"));
  });
}
