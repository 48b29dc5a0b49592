import { setTimeout as delay } from "node:timers/promises";
import type { Server } from "./database-url";
import { connectionError } from "./dial";

/** How long a server that is earlier in the list may keep a later one, which has answered, from being chosen. */
const graceMs = 1000;
/** A pool opens its connections in bursts, and one choice serves a burst. */
const rememberMs = 500;

async function choose(servers: Server[], suits: (server: Server) => Promise<boolean>): Promise<Server> {
  const failures: unknown[] = [];
  const answers = servers.map((server) =>
    suits(server).then(
      (suitable) => (suitable ? server : undefined),
      (error: unknown) => void failures.push(error),
    ),
  );
  const grace = delay(graceMs, undefined, { ref: false });
  for (const answer of answers) {
    const server = await Promise.race([answer, grace]);
    if (server) return server;
  }
  const suitable = answers.map(async (answer) => (await answer) ?? Promise.reject(new Error("unsuitable")));
  return Promise.any(suitable).catch(() => {
    // A refusal, such as of the password, says more than that another of the servers is down or a standby.
    const refusal = failures.find((error) => error instanceof Error && "severity" in error);
    if (refusal || failures.length === servers.length) throw refusal ?? failures[0];
    throw connectionError("CONNECTION_UNSUITABLE", "No server matches target_session_attrs");
  });
}

/** Asks all the servers at once, so that one that has vanished delays nobody. It stays with its choice while that suits. */
export function serverChooser(
  servers: Server[],
  suits: (server: Server) => Promise<boolean>,
): () => Promise<Server> {
  let order = servers;
  let choice: Promise<Server> | undefined;
  async function chooseAgain(): Promise<Server> {
    try {
      const chosen = await choose(order, suits);
      order = [chosen, ...servers.filter((server) => server !== chosen)];
      return chosen;
    } finally {
      setTimeout(() => (choice = undefined), rememberMs).unref();
    }
  }
  return () => (choice ??= chooseAgain());
}
