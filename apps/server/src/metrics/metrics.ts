import { appRouter, type RealmName, type Services } from "@keyfold/api";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { TaskList } from "graphile-worker";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { version } from "../version";
import { addDatabaseGauges } from "./database-gauges";

export interface Metrics {
  countRequest(listener: RealmName, reply: FastifyReply): void;
  /** The same tasks, timed and counted. */
  watchTasks(tasks: TaskList): TaskList;
  /** In Prometheus's text format. */
  render(): Promise<string>;
}

const procedureRoutes = new Map(
  Object.keys(appRouter._def.procedures).map((name) => [name, `/trpc/${name}`]),
);

/** Always one of the server's own names. Anything that a caller made up falls under a pattern, or "other". */
function routeOf({ routeOptions, params }: FastifyRequest): string {
  const pattern = routeOptions.url ?? "other";
  if (pattern !== "/trpc/*") return pattern;
  return procedureRoutes.get((params as { "*": string })["*"]) ?? pattern;
}

let processMetrics: Registry | undefined;

/** Begun at the first scrape, and once only: sampling the event loop costs a little, and cannot be stopped. */
function processRegistry(): Registry {
  if (!processMetrics) collectDefaultMetrics({ register: (processMetrics = new Registry()) });
  return processMetrics;
}

export function createMetrics(services: Services): Metrics {
  const registry = new Registry();
  const registers = [registry];
  new Gauge({ name: "keyfold_info", help: "The release", labelNames: ["version"], registers }).set(
    { version },
    1,
  );
  const requests = new Histogram({
    name: "keyfold_request_duration_seconds",
    help: "Requests answered, and how long they took",
    labelNames: ["listener", "route", "status"],
    buckets: [0.002, 0.01, 0.05, 0.25, 1, 5],
    registers,
  });
  const jobs = new Histogram({
    name: "keyfold_job_duration_seconds",
    help: "Jobs that this process ran, and how long they took",
    labelNames: ["task", "outcome"],
    buckets: [0.1, 1, 10, 60, 600],
    registers,
  });
  const readDatabase = addDatabaseGauges(registry, services);

  return {
    countRequest(listener, { request, statusCode, elapsedTime }) {
      requests.observe({ listener, route: routeOf(request), status: statusCode }, elapsedTime / 1000);
    },
    watchTasks(tasks) {
      const watched: TaskList = {};
      for (const [task, run] of Object.entries(tasks)) {
        watched[task] = async (payload, helpers) => {
          const end = jobs.startTimer({ task });
          try {
            await run?.(payload, helpers);
          } catch (error) {
            end({ outcome: "failed" });
            throw error;
          }
          end({ outcome: "done" });
        };
      }
      return watched;
    },
    async render() {
      await readDatabase();
      return Registry.merge([registry, processRegistry()]).metrics();
    },
  };
}
