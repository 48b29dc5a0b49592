import { Socket } from "node:net";
import { describeError, type Services } from "@keyfold/api";
import { silenceWatchOf } from "@keyfold/db";
import pg from "pg";
import type { Logger } from "pino";

/** The runner's own pool drops its error handlers as it closes, and an error after that would end the process. */
export function openPool({ db }: Services, connectionString: string, log: Logger): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    max: 5,
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    stream() {
      const socket = new Socket();
      sockets.add(socket);
      return socket.once("close", () => sockets.delete(socket));
    },
  });
  // These connections would wait on a vanished database as long as the main pool's.
  const sockets = new Set<Socket>();
  silenceWatchOf(db)?.on("silent", () => sockets.forEach((socket) => socket.destroy()));
  const note = (error: Error): void =>
    log.warn({ code: describeError(error).code }, "worker lost a connection");
  // An idle client's error reaches both handlers, and is noted by the client's.
  return pool.on("connect", (client) => client.on("error", note)).on("error", () => {});
}
