import { isUnixSocket, parseDatabaseUrl, readTlsPolicy } from "@keyfold/db";
import { isLoopback } from "../client-address";
import type { Installation } from "../installation";
import { whyDiskMayNotLast } from "../postgres/lasting-disk";
import { judge, type Verdict } from "./verdict";

/** A server's pool, its worker's two, and the queue's. */
const connectionsPerInstance = 24;

interface Facts {
  version: number;
  encoding: string;
  unsafe: string | null;
  connections: number;
  superuser: boolean;
  trigramsHidden: boolean;
  ownSchemaFirst: boolean;
}

const readFacts = `select
  current_setting('server_version_num')::int / 10000 as version,
  current_setting('server_encoding') as encoding,
  (select string_agg(name, ', ' order by name) from pg_settings
    where name in ('fsync', 'full_page_writes', 'synchronous_commit') and setting = 'off') as unsafe,
  least(current_setting('max_connections')::int, nullif(rolconnlimit, -1),
    (select nullif(datconnlimit, -1) from pg_database where datname = current_database())) as connections,
  rolsuper as superuser,
  exists (select from pg_extension where extname = 'pg_trgm' and extnamespace = 'keyfold'::regnamespace) as "trigramsHidden",
  current_schema() is not distinct from 'keyfold' as "ownSchemaFirst"
  from pg_roles where rolname = current_user`;

export async function checkDatabase({ services, database }: Installation): Promise<Verdict[]> {
  const [facts] = await services.db.$client.unsafe<[Facts]>(readFacts);
  const url = parseDatabaseUrl(database.url);
  const isRemote = url.servers.some(
    (server) => !isUnixSocket(server) && server.host !== "localhost" && !isLoopback(server.host),
  );
  const diskRisk = database.folder && whyDiskMayNotLast(database.folder);
  const route = database.pinning === "session" ? "directly" : "through a pooler";

  return judge("database", `Postgres ${facts.version} is reached ${route}, and writes each commit to disk.`, [
    [facts.version < 15, "problem", `Postgres ${facts.version} is too old.`, "Upgrade to 15 or later."],
    [
      facts.encoding !== "UTF8",
      "problem",
      `The database's encoding is ${facts.encoding}, which cannot hold every name.`,
      "Restore a backup into a database in UTF-8.",
    ],
    [
      facts.unsafe,
      "problem",
      `With ${facts.unsafe} off, a crash can undo changes that Keyfold has confirmed.`,
      "Turn them on, unless your provider's storage makes up for them.",
    ],
    [
      diskRisk,
      "problem",
      `The embedded database is on a disk that may not last: ${diskRisk}.`,
      "Set DATABASE_URL, or put KEYFOLD_DATA_DIR on a volume.",
    ],
    [
      isRemote && (readTlsPolicy(url)?.verifies ?? "nothing") === "nothing",
      "warning",
      "The database is on another machine, and its certificate is not verified.",
      "Unless the network is private, add sslmode=verify-full and sslrootcert to DATABASE_URL.",
    ],
    [
      database.pinning === "session" && facts.connections < connectionsPerInstance,
      "warning",
      `Postgres allows ${facts.connections} connections, and a busy instance opens ${connectionsPerInstance}.`,
      "Raise the limit, or add a pooler.",
    ],
    [
      facts.superuser && !database.folder,
      "warning",
      "Keyfold connects as a superuser.",
      "Use a role that owns the database, and no more.",
    ],
    [
      facts.trigramsHidden,
      "warning",
      "pg_trgm is in Keyfold's schema, where your app's trigram indexes will not find it.",
      "As a superuser: ALTER EXTENSION pg_trgm SET SCHEMA public;",
    ],
    [
      facts.ownSchemaFirst,
      "warning",
      "A table that your app creates under this role would land in Keyfold's schema.",
      "ALTER ROLE CURRENT_USER SET search_path = public;",
    ],
  ]);
}
