import { execFile } from "node:child_process";
import { delimiter, isAbsolute, join } from "node:path";
import { promisify } from "node:util";
import { parseDatabaseUrl } from "@keyfold/db";
import { type ArchiveEntry, readArchive } from "./dump-archive";

const run = promisify(execFile);

export interface PgDump {
  path: string;
  version: string;
}

interface DumpRequest {
  url: string;
  snapshot: string;
  excludedSchemas: string[];
  /** Quoted for SQL. */
  excludedTables: string[];
  signal?: AbortSignal;
}

/** The first on the search path that is as new as the server, since an older one refuses to run. */
export async function findPgDump(searchPath: string, serverMajor: number): Promise<PgDump | undefined> {
  for (const folder of new Set(searchPath.split(delimiter).filter((entry) => isAbsolute(entry)))) {
    const path = join(folder, "pg_dump");
    const { stdout } = await run(path, ["--version"], { timeout: 10_000 }).catch(() => ({ stdout: "" }));
    const version = /^pg_dump \(PostgreSQL\) (\d\S*)/.exec(stdout)?.[1];
    if (version && Number.parseInt(version, 10) >= serverMajor) return { path, version };
  }
  return undefined;
}

/** Keyfold takes any setting as a parameter, and libpq refuses those that it does not know. */
const libpqKeywords =
  /^(user|dbname|options|channel_binding|target_session_attrs|ssl(mode|cert|key|rootcert|crl|negotiation))$/;

/** The password goes by the environment, since any user of the machine can read a command line. */
function connectionOf(url: string): { args: string[]; env: NodeJS.ProcessEnv } {
  const { servers, keywords } = parseDatabaseUrl(url);
  const [password, role] = [keywords.get("password"), keywords.get("role")];
  const known = {
    host: servers.map(({ host }) => host).join(),
    hostaddr: servers.some(({ address }) => address) ? servers.map(({ address }) => address).join() : "",
    port: servers.map(({ port }) => port).join(),
    target_session_attrs: servers.length > 1 ? "read-write" : "any",
    ...Object.fromEntries([...keywords].filter(([name]) => libpqKeywords.test(name))),
  };
  const pairs = Object.entries(known).map(([name, value]) => `${name}='${value.replace(/['\\]/g, "\\$&")}'`);
  // The URL has already taken what it needs from these, and the rest could lead to another server.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !name.startsWith("PG") || name === "PGPASSFILE",
  );
  return {
    args: [`--dbname=${pairs.join(" ")}`, ...(role ? [`--role=${role}`] : [])],
    env: {
      ...Object.fromEntries(inherited),
      PGAPPNAME: "keyfold-backup",
      PGCONNECT_TIMEOUT: "10",
      PGPASSWORD: password,
    },
  };
}

/** The schema at a snapshot. What it throws says in a phrase why pg_dump could not be used. */
export async function runPgDump({ path }: PgDump, request: DumpRequest): Promise<ArchiveEntry[]> {
  const { args, env } = connectionOf(request.url);
  const options = [
    ...["--schema-only", "--format=custom", "--encoding=UTF8", "--no-password", "--no-subscriptions"],
    // A migration that waits for the backup's locks would keep pg_dump waiting for ever.
    "--lock-wait-timeout=10000",
    `--snapshot=${request.snapshot}`,
    ...request.excludedSchemas.map((name) => `--exclude-schema="${name.replaceAll('"', '""')}"`),
    ...request.excludedTables.map((name) => `--exclude-table=${name}`),
  ];
  const { stdout } = await run(path, [...args, ...options], {
    env,
    signal: request.signal,
    encoding: "buffer",
    maxBuffer: 2 ** 28,
  }).catch((error: unknown) => {
    const said = error instanceof Error && "stderr" in error ? String(error.stderr).split("\n")[0] : "";
    throw new Error(said?.replace(/^pg_dump: (error: )?/, "") || "it did not run to the end");
  });
  const entries = readArchive(stdout);
  if (entries.some(({ kind, sql }) => kind === "STDSTRINGS" && !sql.includes("'on'")))
    throw new Error("standard_conforming_strings is off");
  return entries;
}
