import { checkRegistryAtStart } from "@keyfold/api";
import { bind } from "../http/bind";
import { createListener } from "../http/listener";
import { type Installation, openInstallation, type Setup } from "../installation";
import { createMetrics } from "../metrics/metrics";
import { appFolders } from "../paths";
import { readLogo } from "../settings/logo";
import { startWorker } from "../worker/start-worker";
import { keepReversalHolds } from "./keep-reversal-holds";

/** Starts everything. Closing `setup.resources` stops the listeners, then the worker, then the database. */
export async function startServer(
  setup: Setup & { worker?: boolean },
  onMigrated?: (installation: Installation) => Promise<void>,
): Promise<Installation> {
  const { settings, config, log, resources, worker = true } = setup;
  const logo = config.branding.logo === undefined ? undefined : readLogo(config.branding.logo);

  const customer = await bind(settings.customer);
  resources.add(() => customer.close());
  const operator = await bind(settings.operator);
  resources.add(() => operator.close());

  const installation = await openInstallation(setup);
  const { services, database, inbox } = installation;
  await onMigrated?.(installation);
  await checkRegistryAtStart(services);
  resources.add(await keepReversalHolds(services));
  const metrics = createMetrics(services);
  if (worker) resources.add(startWorker(services, database.url, log, metrics));

  const { trustedProxies, metricsToken } = settings;
  const shared = { services, log, logo, inbox, trustedProxies, metrics, metricsToken };
  for (const [name, port] of [
    ["customer", customer],
    ["operator", operator],
  ] as const) {
    const app = await createListener({ ...shared, name, appFolder: appFolders[name] });
    port.serve((request, response) => app.routing(request, response));
  }
  // Added again so that requests in flight finish while the database is still there.
  resources.add(() => Promise.all([customer.close(), operator.close()]));
  return installation;
}
