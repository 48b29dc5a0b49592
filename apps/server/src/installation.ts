import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { type Config, createServices, type Services } from "@keyfold/api";
import { connect, disconnect } from "@keyfold/db";
import type { Logger } from "pino";
import { prepareDataFolder, readIfPresent, readOrCreate } from "./data-folder";
import { longWorkLocks, requestLocks } from "./lock-patience";
import type { LocalInbox } from "./mail/local-inbox";
import { openMailer } from "./mail/open-mailer";
import { openDatabase, type OpenDatabase } from "./open-database";
import type { Resources } from "./resources";
import type { Settings } from "./settings/settings";
import { watchDatabase } from "./watch-database";

/** What every command starts from. */
export interface Setup {
  settings: Settings;
  config: Config;
  log: Logger;
  resources: Resources;
}

export interface Installation {
  services: Services;
  database: OpenDatabase;
  inbox?: LocalInbox;
}

/** Turns settings into the real database, mailer, clock and secret that the rules are handed. */
export async function openInstallation(
  { settings, config, log, resources }: Setup,
  purpose: "serving" | "command" = "command",
): Promise<Installation> {
  const database = await openDatabase(settings, log, resources);
  const db = connect(database.url, {
    patience: { quietMs: 1000, probeMs: 3000 },
    pinning: database.pinning,
    ...(purpose === "serving" ? { locks: requestLocks } : { locks: longWorkLocks, longWork: true }),
  });
  resources.add(() => disconnect(db));

  const { mailer, inbox } = openMailer(settings);
  const [signing = generatedSecret(settings.dataDir), ...older] = settings.secrets;
  const services = await createServices({
    db,
    clock: { now: () => new Date() },
    mailer,
    log,
    secrets: [signing, ...older],
    config,
    site: {
      customer: { rpId: settings.rpId, origins: settings.origins },
      operator: { rpId: settings.operatorRpId, origins: [settings.operatorOrigin] },
      authDisabled: settings.authDisabled,
      localInbox: inbox !== undefined,
    },
  });
  watchDatabase(services);
  const encoding = db.$client.parameters.server_encoding;
  if (encoding !== "UTF8")
    log.warn(
      { encoding },
      "the database is not in UTF-8, so names and addresses in other scripts may be refused",
    );
  return { services, database, inbox };
}

/** The secrets in use, if there are any. Unlike a start, this generates none. */
export function knownSecrets({ secrets, dataDir }: Settings): string[] {
  if (secrets.length > 0) return secrets;
  const generated = readIfPresent(join(dataDir, "secret"));
  return generated === undefined ? [] : [generated];
}

function generatedSecret(dataDir: string): string {
  prepareDataFolder(dataDir);
  return readOrCreate(join(dataDir, "secret"), () => randomBytes(32).toString("hex"));
}
