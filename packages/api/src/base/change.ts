import type { actorTypes, Transaction } from "@keyfold/db";
import type { Client } from "./request/client";
import type { Services } from "./services";

export interface Actor {
  type: (typeof actorTypes)[number];
  id?: string;
}

export const system: Actor = { type: "system" };
export const commandLine: Actor = { type: "cli" };
export const anonymous: Actor = { type: "anonymous" };

/** A request's context, or the bare services of a job or a command. */
export type Caller = Services & { client?: Client };

/**
 * One transaction, with who makes it and when. It has no `db` and no `flags`: waiting for a second connection
 * while holding one can starve the pool.
 */
export interface Change extends Pick<Services, "config" | "site" | "keyring" | "log"> {
  tx: Transaction;
  now: Date;
  actor: Actor;
  client: Client | undefined;
}

export function transact<Result>(
  caller: Caller,
  actor: Actor,
  work: (change: Change) => Promise<Result>,
): Promise<Result> {
  const { db, clock, config, site, keyring, log, client } = caller;
  return db.transaction((tx) => work({ tx, now: clock.now(), actor, client, config, site, keyring, log }));
}
