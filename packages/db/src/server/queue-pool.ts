import type { Socket } from "node:net";
import pg from "pg";
import { parseDatabaseUrl } from "./database-url";
import { connectTimeoutSeconds, createDialer, formatSettings } from "./open-client";

export interface QueuePoolOptions {
  size?: number;
  /** Further settings for each session. Leave them out behind a pooler, which would pass them on to other clients. */
  settings?: Record<string, string>;
  onSocket?(socket: Socket): void;
  onError?(error: Error): void;
}

type Lend = (
  error: Error | undefined,
  client: pg.PoolClient | undefined,
  release: (error?: Error) => void,
) => void;

/**
 * The library gives its listening connection back twice if `LISTEN` fails while a runner stops, as it does on a standby.
 * The driver would throw at the second time, where nothing can catch it, and so end the process.
 */
class ForgivingPool extends pg.Pool {
  override connect(): Promise<pg.PoolClient>;
  override connect(callback: Lend): void;
  override connect(callback?: Lend): Promise<pg.PoolClient> | void {
    if (!callback) return super.connect();
    super.connect((error, client, release) => {
      // After a failure there is nothing to give back, and the driver may pass no function for it.
      let isReleased = !client;
      callback(error, client, (failure) => {
        if (!isReleased) release(failure);
        isReleased = true;
      });
    });
  }
}

/** The queue's library works with node-postgres. This hands that driver sockets that are opened as Keyfold's own are. */
export function openQueuePool(text: string, options: QueuePoolOptions = {}): pg.Pool {
  const { size = 10, settings, onSocket, onError = () => undefined } = options;
  const url = parseDatabaseUrl(text);
  const { keywords, servers } = url;
  const timeoutSeconds = connectTimeoutSeconds(url);
  const openSocket = createDialer(url, { timeoutSeconds, onSocket });

  class DialedClient extends pg.Client {
    override connect(): Promise<pg.Client>;
    override connect(callback: (error: Error) => void): void;
    override connect(callback?: (error: Error) => void): Promise<pg.Client> | void {
      const connected = openSocket().then((socket) => {
        // The driver asks its stream to connect, and waits to hear that it has.
        const connect = (): Socket => (process.nextTick(() => socket.emit("connect")), socket);
        Object.assign(this.connection, { stream: Object.assign(socket, { connect }) });
        return super.connect();
      });
      if (!callback) return connected;
      connected.then(() => (callback as () => void)(), callback);
    }
  }

  const setAll = Object.entries({ ...formatSettings, ...settings }).map(
    ([name, value]) => `set ${name} = '${value}'`,
  );
  // The pool waits for this hook, though its types say that it returns nothing.
  const awaitedHooks = {
    onConnect: (client: pg.ClientBase) => client.on("error", onError).query(setAll.join(";")),
  };
  const pool = new ForgivingPool({
    Client: DialedClient,
    host: servers[0].host,
    port: servers[0].port,
    user: keywords.get("user"),
    password: keywords.get("password"),
    database: keywords.get("dbname"),
    options: keywords.get("options"),
    application_name: "keyfold-queue",
    ssl: false,
    sslnegotiation: "postgres",
    enableChannelBinding: keywords.get("channel_binding") === "require",
    max: size,
    connectionTimeoutMillis: timeoutSeconds * 1000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    ...awaitedHooks,
  });
  // An idle client's error reaches both handlers. The library warns unless the pool has one of each.
  return pool.on("error", () => undefined).on("connect", () => undefined);
}
