import type { Database } from "@keyfold/db";
import type { Clock } from "./clock";
import type { Config } from "./config/config";
import type { FlagStore } from "./flag-store";
import type { Keyring } from "./keys/keyring";
import type { Log } from "./log";
import type { Mailer } from "./mailer";
import type { ResolveHost } from "./network/guarded-post";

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
