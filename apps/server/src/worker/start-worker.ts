import type { Socket } from "node:net";
import { createTaskList, describeError, type Services } from "@keyfold/api";
import {
  connect,
  type Database,
  disconnect,
  openQueuePool,
  pinnedSettings,
  type Pinning,
  silenceWatchOf,
  writeWatchOf,
} from "@keyfold/db";
import type { TaskList } from "graphile-worker";
import type { Logger } from "pino";
import { longWorkLocks } from "../lock-patience";
import type { Metrics } from "../metrics/metrics";
import { keepJobLeases } from "./keep-job-leases";
import { briefJobLocks, lanes, poolSizes } from "./lanes";
import { runLane } from "./run-lane";

/** The jobs have pools of their own, so that they cannot take the connections that sign-in needs. */
function openJobPools(
  services: Services,
  { url, pinning }: WorkerDatabase,
  signal: AbortSignal,
): Record<keyof typeof poolSizes, Database> {
  const shared = { pinning, beside: services.db };
  return {
    brief: connect(url, { ...shared, poolSize: poolSizes.brief, locks: briefJobLocks }),
    long: connect(url, {
      ...shared,
      poolSize: poolSizes.long,
      locks: { ...longWorkLocks, signal },
      longWork: true,
    }),
  };
}

interface WorkerDatabase {
  url: string;
  pinning?: Pinning;
}

/** Runs queued and scheduled jobs until the returned function is called, which lets running ones finish. */
export function startWorker(
  services: Services,
  database: WorkerDatabase,
  log: Logger,
  metrics?: Metrics,
): () => Promise<void> {
  const [stopping, stopped] = [new AbortController(), new AbortController()];
  const pools = openJobPools(services, database, stopping.signal);
  const tasksOn = (db: Database): TaskList => {
    const tasks = createTaskList({ ...services, db });
    return metrics?.watchTasks(tasks) ?? tasks;
  };

  const sockets = new Set<Socket>();
  const queuePool = openQueuePool(database.url, {
    // Each lane keeps one to listen on.
    size: lanes.length + 2,
    settings: database.pinning === "session" ? { ...pinnedSettings, lock_timeout: "0" } : {},
    onSocket: (socket) => void sockets.add(socket.once("close", () => sockets.delete(socket))),
    onError: (error) => log.warn({ code: describeError(error).code }, "worker lost a connection"),
  });
  const dropConnections = (): void => sockets.forEach((socket) => socket.destroy());
  // These connections would wait on a vanished database, or stay with a former primary, as the main pool's would.
  silenceWatchOf(services.db)?.on("silent", dropConnections);
  writeWatchOf(services.db)?.on("back", dropConnections);

  const running = new Set<string>();
  const leases = keepJobLeases({ ...services, db: pools.brief }, running, stopped.signal);
  const working = lanes.map((lane) =>
    runLane(lane, {
      tasks: tasksOn(pools[lane.pool]),
      pool: queuePool,
      prepare: services.db.$client.options.prepare,
      running,
      log,
      signal: stopping.signal,
      onTrouble: (error) => writeWatchOf(services.db)?.note(error),
      isDatabaseReady: async () =>
        (await writeWatchOf(services.db)
          ?.takesWrites()
          .catch(() => false)) ?? true,
    }),
  );

  return async () => {
    stopping.abort();
    await Promise.all(working);
    stopped.abort();
    await leases;
    const closed = Promise.all([queuePool.end(), disconnect(pools.brief), disconnect(pools.long)]);
    const impatience = setTimeout(dropConnections, 1000);
    await closed.finally(() => clearTimeout(impatience));
  };
}
