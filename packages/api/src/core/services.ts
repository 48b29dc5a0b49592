import type { Database } from "@keyfold/db";
import type { Config } from "./config";
import { createFlagStore, type FlagStore } from "./flags/store";
import type { Keyring } from "./keys/keyring";
import { openKeyring } from "./keys/open-keyring";
import type { Mailer } from "./mail/mailer";
import type { ResolveHost } from "./outbound/guarded-post";
import { pinRelyingParties } from "./passkeys/pin-relying-parties";

export interface Clock {
  now(): Date;
}

export interface Log {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
  error(fields: object, message: string): void;
}

export interface RelyingParty {
  rpId: string;
  /** The first is the public one, used in links. */
  origins: readonly [string, ...string[]];
}

/** Where this installation is served, and how. */
export interface Site {
  customer: RelyingParty;
  operator: RelyingParty;
  authDisabled: boolean;
  localInbox: boolean;
}

export interface Dependencies {
  db: Database;
  clock: Clock;
  mailer: Mailer;
  log: Log;
  /** The first signs, and all verify. */
  secrets: readonly [string, ...string[]];
  config: Config;
  site: Site;
  /** Finds the addresses of a webhook's receiver. The default asks the system. */
  resolveHost?: ResolveHost;
}

export interface Services extends Omit<Dependencies, "secrets"> {
  keyring: Keyring;
  flags: FlagStore;
}

/** Throws a `SetupError` when the settings do not fit the database, which must be migrated. */
export async function createServices({ secrets, ...dependencies }: Dependencies): Promise<Services> {
  const { db, clock, config, site } = dependencies;
  const keyring = await openKeyring(db, secrets);
  await pinRelyingParties(db, site);
  return { ...dependencies, keyring, flags: createFlagStore(db, clock, config.flags) };
}
