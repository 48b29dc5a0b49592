import {
  clientCommands,
  type ClientCredentials,
  type Config,
  configSchema,
  describeError,
  ensureEndpoint,
  type Services,
} from "@keyfold/api";
import { openClient } from "@keyfold/db";
import { createTables, declarations, startExample, webhookEvents } from "@keyfold/example";
import type { Installation, Setup } from "../installation";
import { startServer } from "./start-server";
import { errorCode, StartupError } from "../startup-error";

const name = "Paper Journal";

/** The example's tables take the place of any others, and Keyfold may call it on loopback. */
function configFor(config: Config): Config {
  const own = configSchema.parse({
    ...declarations,
    webhooks: { allowedNetworks: ["127.0.0.1", "::1"] },
  });
  const { appUsers, tables, emails, ignore, hooks, webhooks } = own;
  return { ...config, appUsers, tables, emails, ignore, hooks, webhooks };
}

/** Only the hash of the last run's secret is left, so each run gets a new one. */
async function registerClient(services: Services, origin: string): Promise<ClientCredentials> {
  const fields = {
    name,
    redirectUris: [`${origin}/callback`],
    postLogoutRedirectUris: [`${origin}/`],
    backchannelLogoutUri: `${origin}/hooks/logout`,
  };
  const known = (await clientCommands.list(services)).findLast((client) => client.name === name);
  if (!known) return clientCommands.create(services, fields);
  await clientCommands.update(services, { id: known.id, ...fields });
  return clientCommands.rotateSecret(services, { id: known.id });
}

/** Starts Keyfold and the example app, which listens at `origin`. It adds the schema `journal` to the database. */
export async function startWithExample(
  setup: Setup,
  origin: string,
  beforeServing?: (services: Services) => Promise<void>,
): Promise<Installation> {
  const installation = await startServer(
    { ...setup, config: configFor(setup.config) },
    async ({ services }) => {
      await createTables(services.db.$client);
      await beforeServing?.(services);
    },
  );
  const { services, database } = installation;
  const { issuer, id: clientId, secret } = await registerClient(services, origin);
  const example = await startExample({
    origin,
    sql: openClient(database.url, { max: 3 }),
    issuer,
    clientId,
    clientSecret: secret ?? "",
    webhookSecret: await ensureEndpoint(services, `${origin}/hooks/events`, webhookEvents),
    onError: (error) => setup.log.warn({ error: describeError(error) }, "example app: request failed"),
  }).catch((error: unknown) => {
    if (errorCode(error) !== "EADDRINUSE") throw error;
    throw new StartupError(
      `The example app's address, ${origin}, is in use. Choose another port with --port.`,
    );
  });
  setup.resources.add(() => example.close());
  return installation;
}
