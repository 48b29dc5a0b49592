import type { IncomingMessage, RequestListener } from "node:http";
import { checkRegistryAtStart, type RealmName, storeSessionSettings } from "@keyfold/api";
import { keepRevocationsFile } from "../backup/revocations-file";
import { bind } from "../http/bind";
import { createListener } from "../http/listener";
import { type Installation, openInstallation, type Setup } from "../installation";
import { createMetrics } from "../metrics/metrics";
import { appFolders } from "../paths";
import { whyDiskMayNotLast } from "../postgres/lasting-disk";
import { readLogo } from "../settings/logo";
import { startWorker } from "../worker/start-worker";
import { keepReversalHolds } from "./keep-reversal-holds";

/** Only the Host header counts. A caller can set X-Forwarded-Host, to pass a proxy that guards the console by its name. */
const namesHost = ({ headers }: IncomingMessage, hostname: string): boolean =>
  headers.host?.replace(/:\d*$/, "").toLowerCase() === hostname;

/** Starts everything. Closing `setup.resources` stops the listeners, then the worker, then the database. */
export async function startServer(
  setup: Setup & { worker?: boolean },
  onMigrated?: (installation: Installation) => Promise<void>,
): Promise<Installation> {
  const { settings, config, log, resources, worker = true } = setup;
  const logo = config.branding.logo === undefined ? undefined : readLogo(config.branding.logo);

  const customer = await bind(settings.customer);
  resources.add(() => customer.close());
  const operator = settings.sharesPort ? customer : await bind(settings.operator);
  resources.add(() => operator.close());

  const installation = await openInstallation(setup, "serving");
  const { services, database, inbox } = installation;
  const risk = settings.isPublic && database.folder && whyDiskMayNotLast(database.folder);
  if (risk)
    log.warn(
      `The embedded database is on a disk that may not last: ${risk}. Every account would be lost with it. Set DATABASE_URL, or put KEYFOLD_DATA_DIR on a volume.`,
    );
  await onMigrated?.(installation);
  await checkRegistryAtStart(services);
  await storeSessionSettings(services);
  resources.add(await keepReversalHolds(services));
  if (settings.revocationsFile) resources.add(keepRevocationsFile(services, settings.revocationsFile));
  const metrics = createMetrics(services);
  if (worker) resources.add(startWorker(services, database, log, metrics));

  const { trustedProxies, metricsToken } = settings;
  const shared = { services, log, logo, inbox, trustedProxies, metrics, metricsToken };
  const handlerOf = async (name: RealmName): Promise<RequestListener> => {
    const app = await createListener({ ...shared, name, appFolder: appFolders[name] });
    return (request, response) => app.routing(request, response);
  };
  const [forCustomers, forOperators] = [await handlerOf("customer"), await handlerOf("operator")];
  if (settings.sharesPort) {
    customer.serve((request, response) =>
      (namesHost(request, settings.operatorRpId) ? forOperators : forCustomers)(request, response),
    );
  } else {
    customer.serve(forCustomers);
    operator.serve(forOperators);
  }
  // Added again so that requests in flight finish while the database is still there.
  resources.add(() => Promise.all([customer.close(), operator.close()]));
  return installation;
}
