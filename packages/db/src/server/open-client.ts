import type { Socket } from "node:net";
import postgres from "postgres";
import { serverChooser } from "./choose-server";
import { type DatabaseUrl, parseDatabaseUrl, type Server } from "./database-url";
import { dial, type DialOptions } from "./dial";
import { readTlsPolicy } from "./tls-policy";

/** Keywords that are acted on here, or that mean nothing here. Any other goes to Postgres as a setting. */
const notForTheServer =
  /^(user|password|dbname|ssl\w*|gss\w+|krbsrvname|keepalives\w*|tcp_user_timeout|connect_timeout|target_session_attrs|load_balance_hosts|(fallback_)?application_name|client_encoding|pgbouncer|connection_limit|pool_timeout|statement_cache_size|supa|uselibpqcompat)$/;

/** How values are written. Poolers keep track of just these for each client, so they can be asked for everywhere. */
export const formatSettings = { DateStyle: "ISO, MDY", TimeZone: "UTC", standard_conforming_strings: "on" };

const suitability: Record<string, string> = {
  any: "true",
  "read-write": "current_setting('transaction_read_only') = 'off'",
  primary: "not pg_is_in_recovery()",
  "read-only": "current_setting('transaction_read_only') = 'on'",
  standby: "pg_is_in_recovery()",
  "prefer-standby": "true",
};

export interface ClientOptions extends Omit<
  postgres.Options<Record<string, never>>,
  "connection" | "socket"
> {
  /** Settings for each session. They override the URL's, the role's and the database's. */
  settings?: Record<string, string>;
  onSocket?: DialOptions["onSocket"];
}

/** Whether the URL says that a transaction pooler is in the way, which cannot follow named statements. */
export const namesPooler = ({ keywords }: DatabaseUrl): boolean =>
  keywords.get("pgbouncer") === "true" || ["false", "disable"].includes(keywords.get("prepare") ?? "");

function createClient(
  url: DatabaseUrl,
  openSocket: () => Promise<Socket>,
  { settings, onSocket: _, ...options }: ClientOptions,
): postgres.Sql {
  const { keywords, servers } = url;
  const pinned = { application_name: "keyfold", ...formatSettings, ...settings };
  const isPinned = (name: string): boolean =>
    Object.keys(pinned).some((pin) => pin.toLowerCase() === name.toLowerCase());
  const passedOn = [...keywords].filter(([name]) => !notForTheServer.test(name) && !isPinned(name));
  const client = postgres(`postgres://?${new URLSearchParams(passedOn).toString()}`, {
    // The driver only looks these up in the password file.
    host: [servers[0].host],
    port: servers[0].port,
    user: keywords.get("user"),
    password: keywords.get("password"),
    database: keywords.get("dbname"),
    ssl: false,
    target_session_attrs: "primary",
    // The driver's type asks for an `end` without overloads.
    socket: openSocket as () => Promise<Socket & { end(data?: Uint8Array): unknown }>,
    connection: pinned,
    onnotice: false,
    ...options,
    // PgBouncer 1.18 loses the replies to pipelined queries.
    ...(namesPooler(url) && { prepare: false, max_pipeline: 1 }),
  });
  // The socket already leads to the right server. Had none been given above, the driver would read the environment.
  client.options.target_session_attrs = null;
  return client;
}

/** Gives the function that opens a connection to whichever of the URL's servers it asks for. */
export function createDialer(url: DatabaseUrl, options: Omit<DialOptions, "tls">): () => Promise<Socket> {
  const { servers, keywords } = url;
  const tls = readTlsPolicy(url);
  // Keyfold writes, so of several servers it needs the one that lets it.
  const wanted = keywords.get("target_session_attrs") ?? (servers.length > 1 ? "read-write" : "any");
  if (servers.length === 1 && wanted === "any") return () => dial(servers[0], { ...options, tls });

  async function suits(server: Server): Promise<boolean> {
    const { timeoutSeconds } = options;
    const probe = createClient({ servers: [server], keywords }, () => dial(server, { tls, timeoutSeconds }), {
      max: 1,
      fetch_types: false,
      connect_timeout: timeoutSeconds,
      query_timeout: timeoutSeconds,
    });
    try {
      return (await probe.unsafe(`select where ${suitability[wanted]}`)).length > 0;
    } finally {
      void probe.end({ timeout: 1 });
    }
  }
  const chooseServer = serverChooser(servers, suits);
  return async () => dial(await chooseServer(), { ...options, tls });
}

export const connectTimeoutSeconds = ({ keywords }: DatabaseUrl, usual = 5): number =>
  Number(keywords.get("connect_timeout")) > 0 ? Number(keywords.get("connect_timeout")) : usual;

/** The driver, for a URL as libpq reads it. Every connection to Keyfold's database starts here or at `createDialer`. */
export function openClient(text: string, options: ClientOptions = {}): postgres.Sql {
  const url = parseDatabaseUrl(text);
  const timeoutSeconds = connectTimeoutSeconds(url, options.connect_timeout || undefined);
  const openSocket = createDialer(url, { timeoutSeconds, onSocket: options.onSocket });
  return createClient(url, openSocket, { ...options, connect_timeout: timeoutSeconds });
}
