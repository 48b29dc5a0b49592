import { checkRegistryAtStart, KeyfoldError } from "@keyfold/api";
import Fastify from "fastify";
import { keepRevocationsFile } from "../backup/revocations-file";
import { bind } from "../http/bind";
import { serveHealth } from "../http/health-routes";
import { sendFailure } from "../http/send-failure";
import { openInstallation, type Setup } from "../installation";
import { createMetrics } from "../metrics/metrics";
import { serveMetrics } from "../http/metrics-route";
import { startWorker } from "../worker/start-worker";

/** Runs the jobs with neither app nor API. Given a port, it answers health checks and scrapes there. */
export async function startLoneWorker(setup: Setup, port?: number): Promise<void> {
  const { settings, log, resources } = setup;
  const { host, names } = settings.operator;
  const bound =
    port === undefined ? undefined : await bind({ host, port, names: { ...names, port: "--port" } });
  resources.add(() => bound?.close());

  const { services, database } = await openInstallation(setup, "serving");
  await checkRegistryAtStart(services);
  if (settings.revocationsFile) resources.add(keepRevocationsFile(services, settings.revocationsFile));
  const metrics = createMetrics(services);
  resources.add(startWorker(services, database, log, metrics));
  if (!bound) return;

  const app = Fastify();
  app.setErrorHandler((error, _request, reply) => sendFailure(log, error, reply));
  app.setNotFoundHandler((_request, reply) => sendFailure(log, new KeyfoldError("not_found"), reply));
  serveHealth(app, services.db);
  serveMetrics(app, metrics, settings.metricsToken);
  await app.ready();
  bound.serve((request, response) => app.routing(request, response));
}
