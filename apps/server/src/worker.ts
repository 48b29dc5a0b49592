import { setTimeout as delay } from "node:timers/promises";
import { createTaskList, cronItems, describeError, type Services } from "@keyfold/api";
import { Logger as WorkerLogger, parseCronItems, run } from "graphile-worker";
import pg from "pg";
import type { Logger } from "pino";

const socketAddress = /\d{1,3}(\.\d{1,3}){3}|(?<=\s)[\da-f]*:[\da-f]*:[\da-f:]+/gi;
const severities: Record<string, "error" | "warn"> = { error: "error", warning: "warn" };
const restartPauseMs = 1000;

/** Runs queued and scheduled jobs until the returned function is called, which lets running ones finish. */
export function startWorker(services: Services, databaseUrl: string, log: Logger): () => Promise<void> {
  const stopping = new AbortController();
  const pool = openPool(databaseUrl, log);

  async function runUntilStopped(): Promise<void> {
    const runner = await run({
      pgPool: pool,
      concurrency: 4,
      noHandleSignals: true,
      logger: adaptLog(log),
      taskList: createTaskList(services),
      parsedCronItems: parseCronItems(cronItems),
    });
    let stop = (): void => {};
    const told = new Promise<void>((resolve) => (stop = resolve));
    stopping.signal.addEventListener("abort", stop);
    // A worker that loses the database while releasing a job ends for good, so the whole runner is replaced.
    runner.events.once("worker:fatalError", stop);
    try {
      if (!stopping.signal.aborted) await Promise.race([told, runner.promise]);
    } finally {
      stopping.signal.removeEventListener("abort", stop);
      await Promise.allSettled([runner.stop(), runner.promise]);
    }
  }

  async function supervise(): Promise<void> {
    while (!stopping.signal.aborted) {
      await runUntilStopped().catch((error: unknown) =>
        log.error({ error: describeError(error) }, "worker stopped"),
      );
      await delay(restartPauseMs, undefined, { signal: stopping.signal }).catch(() => {});
    }
  }

  const finished = supervise();
  return () => {
    stopping.abort();
    return finished.then(() => pool.end());
  };
}

/** The runner's own pool drops its error handlers as it closes, and an error after that would end the process. */
function openPool(connectionString: string, log: Logger): pg.Pool {
  const pool = new pg.Pool({ connectionString, max: 5, connectionTimeoutMillis: 5000 });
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
