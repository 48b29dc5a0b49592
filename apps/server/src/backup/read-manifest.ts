import { readMigrations } from "@keyfold/db";
import { migrationsFolder } from "../paths";
import { StartupError } from "../startup-error";
import { version } from "../version";
import { readSequences, readTables } from "./catalogue";
import type { ArchiveEntry } from "./dump-archive";
import { dumpedDefinitions } from "./dumped-definitions";
import { isEarlierQueue } from "./earlier-queue";
import type { Definition, Manifest } from "./manifest";
import type { Exclusions } from "./read-access";
import { readDefinitions } from "./read-definitions";
import { readLeftOut, readNeeds } from "./read-left-out";
import { findPgDump, runPgDump } from "./run-pg-dump";
import { isOwn, schemaIn, schemaOf } from "./scope";
import type { Session } from "./session";

export interface ManifestRequest {
  url: string;
  now: Date;
  onlyKeyfold?: boolean;
  /** The folders in which to look for pg_dump, as in `PATH`. Without it, Keyfold reads every schema itself. */
  searchPath?: string;
  signal?: AbortSignal;
}

async function tryPgDump(
  session: Session,
  { url, searchPath, signal }: ManifestRequest,
  exclusions: Exclusions,
  serverMajor: number,
): Promise<{ schemaReader: string; entries?: ArchiveEntry[] }> {
  if (searchPath === undefined) return { schemaReader: "Keyfold" };
  const pgDump = await findPgDump(searchPath, serverMajor);
  if (!pgDump) return { schemaReader: `Keyfold, as no pg_dump ${serverMajor} or later is on PATH` };
  const [{ snapshot }] = await session<[{ snapshot: string }]>`select pg_export_snapshot() as snapshot`;
  const request = {
    url,
    snapshot,
    signal,
    excludedSchemas: exclusions.schemas,
    excludedTables: exclusions.tables,
  };
  return runPgDump(pgDump, request).then(
    (entries) => ({ schemaReader: `pg_dump ${pgDump.version}`, entries }),
    (error: unknown) => ({
      schemaReader: `Keyfold, as pg_dump failed: ${error instanceof Error ? error.message : ""}`,
    }),
  );
}

async function readPrerequisites(session: Session, definitions: Definition[]): Promise<string[]> {
  const roles = await session<{ role: string; policy: string }[]>`
    select 'role ' || id::regrole as role, 'policy ' || (pg_identify_object(tableoid, oid, 0)).identity as policy
    from pg_policy, unnest(polroles) id where id <> 0 order by 1`;
  const names = new Set(definitions.map(({ name }) => name));
  return [
    ...[...names].filter((name) => /^extension (?!(plpgsql|pg_trgm)$)/.test(name)),
    ...new Set(roles.filter(({ policy }) => names.has(policy)).map(({ role }) => role)),
  ];
}

/** Describes the session's snapshot: all that the backup holds apart from rows, and all that it leaves out. */
export async function readManifest(
  session: Session,
  request: ManifestRequest,
  exclusions: Exclusions,
): Promise<Manifest> {
  const [state] = await session<{ level: string | null; postgres: string }[]>`
    select max(created_at)::text as level, current_setting('server_version') as postgres from keyfold.migrations`;
  const migrationLevel = Number(state?.level);
  if (!state || !readMigrations(migrationsFolder).some(({ level }) => level === migrationLevel))
    throw new StartupError("Another release of Keyfold migrated this database. Back it up with that one.");

  const isRead = (schema: string | null, table: string | null): boolean =>
    !exclusions.schemas.includes(schema ?? "") && !exclusions.tables.includes(table ?? "");
  const present = await readTables(session);
  const tables = present.filter(({ name }) => isRead(schemaIn(name), name) || isEarlierQueue(name, present));
  const sequences = await readSequences(session, ({ name, table }) => isRead(schemaIn(name), table));

  const { schemaReader, entries } = await tryPgDump(
    session,
    request,
    exclusions,
    Number.parseInt(state.postgres, 10),
  );
  const needs = await readNeeds(session, exclusions, entries !== undefined);
  const needOf = ({ name, table }: Definition): string | undefined =>
    [name, ...["table", "view", "materialized view"].map((kind) => `${kind} ${table}`)]
      .map((each) => needs.get(each))
      .find(Boolean);
  const own = (await readDefinitions(session))
    .filter(
      (each) =>
        !entries || isOwn(each) || each.stage === "before-migrations" || each.name.startsWith("rows of "),
    )
    .map((each) => ({
      ...each,
      needs: needOf(each),
      optional: each.name.startsWith("rows of ") || undefined,
    }));
  const dumped = entries ? await dumpedDefinitions(session, entries, needs) : [];

  // What may be done without comes last, so that a change of owner cannot take away the right to do the rest.
  const all = [...own, ...dumped].sort(
    (one, other) => Number(one.optional ?? 0) - Number(other.optional ?? 0),
  );
  const definitions = all.filter((each) =>
    request.onlyKeyfold ? isOwn(each) : isRead(schemaOf(each), each.table),
  );
  const unowned = request.onlyKeyfold
    ? dumped.filter((each) => each.schema === null).map(({ name }) => name)
    : [];
  return {
    takenAt: request.now.toISOString(),
    keyfoldVersion: version,
    postgresVersion: state.postgres,
    migrationLevel,
    definitions,
    tables,
    sequences,
    leftOut: [
      ...exclusions.leftOut,
      ...unowned,
      ...(await readLeftOut(session, exclusions, entries !== undefined)),
    ],
    schemaReader,
    partial: request.onlyKeyfold === true || exclusions.leftOut.length > 0,
    prerequisites: await readPrerequisites(session, definitions),
  };
}
