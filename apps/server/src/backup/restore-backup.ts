import {
  adoptEarlierJobs,
  applyMigrations,
  installQueue,
  liftTransactionTimeout,
  type Migration,
  migrationLock,
  readMigrations,
} from "@keyfold/db";
import { migrationsFolder } from "../paths";
import { StartupError } from "../startup-error";
import { readRelationNames } from "./catalogue";
import { loadRows } from "./load-rows";
import { makeObjects, requireAllMade } from "./make-objects";
import type { Definition, Manifest } from "./manifest";
import { readDefinitions } from "./read-definitions";
import { exactSettings, postgresCause, type Session, withConnection } from "./session";
import type { VerifiedBackup } from "./verify-backup";

interface RestoreRequest {
  url: string;
  backup: VerifiedBackup;
  /** Names of objects to leave out. A table takes its rows and its parts along. */
  skip?: string[];
  now: Date;
  signal?: AbortSignal;
}

interface RestoreSummary {
  takenAt: string;
  tables: number;
  rows: number;
  migrationsApplied: number;
  leftOut: string[];
}

function leaveOut(manifest: Manifest, skip: string[]): Manifest {
  const unknown = skip.find((name) => !manifest.definitions.some((definition) => definition.name === name));
  if (unknown !== undefined)
    throw new StartupError(
      `The backup has nothing named "${unknown}". A name reads like "table public.orders".`,
    );
  const kept = (table: string | null): boolean =>
    !["table", "view", "materialized view"].some((kind) => skip.includes(`${kind} ${table}`));
  return {
    ...manifest,
    definitions: manifest.definitions.filter(({ name, table }) => !skip.includes(name) && kept(table)),
    tables: manifest.tables.filter(({ name }) => kept(name)),
    sequences: manifest.sequences.filter(
      ({ name, table }) => !skip.includes(`sequence ${name}`) && kept(table),
    ),
    leftOut: [...manifest.leftOut, ...skip],
  };
}

async function requireEmpty(session: Session): Promise<void> {
  const [first, ...more] = await readRelationNames(session);
  if (first === undefined) return;
  throw new StartupError(
    `The database is not empty: it has ${first}${more.length > 0 ? ` and ${more.length} more` : ""}. Restore into a new database, or a new KEYFOLD_DATA_DIR, before Keyfold first starts there. Nothing was changed.`,
  );
}

/** Lets Keyfold's tables take rows in any order, with no superuser. Returns the SQL that puts their guards back. */
async function openOwnTables(session: Session): Promise<string> {
  const tables = await readRelationNames(session, "r");
  const keys = await session<{ drop: string; add: string }[]>`
    select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
    from pg_constraint where contype = 'f' and conparentid = 0 and connamespace = 'keyfold'::regnamespace`;
  const triggers = (verb: string): string[] =>
    tables.map((name) => `alter table ${name} ${verb} trigger user`);
  // What a migration inserted is in the backup too.
  const emptying = tables.map((name) => `delete from ${name}`);
  await session.unsafe([...keys.map(({ drop }) => drop), ...triggers("disable"), ...emptying].join(";"));
  return [...keys.map(({ add }) => add), ...triggers("enable")].join(";");
}

async function rebuild(session: Session, backup: VerifiedBackup, migrations: Migration[]): Promise<number> {
  const { definitions, tables, sequences } = backup.manifest;
  const made = new Set<string>();
  const due = (stage: Definition["stage"]): Definition[] =>
    definitions.filter((definition) => definition.stage === stage && !made.has(definition.name));
  const noteMade = async (): Promise<void> => {
    await session`set local search_path = ''`;
    for (const { name } of await readDefinitions(session)) made.add(name);
    // The host's functions may name their neighbours without a schema.
    await session`set local search_path = public`;
  };

  await noteMade();
  requireAllMade(await makeObjects(session, due("before-migrations")));
  await applyMigrations(session, migrations);
  await noteMade();
  const closeOwnTables = await openOwnTables(session);

  // A view may rest on a primary key, so it gets another chance. A table cannot wait.
  const waiting = await makeObjects(session, due("before-rows"));
  if (waiting.some(({ definition }) => definition.name.startsWith("table "))) requireAllMade(waiting);
  const rows = await loadRows(session, backup, tables);
  await session.unsafe(closeOwnTables);
  requireAllMade(
    await makeObjects(session, [...waiting.map(({ definition }) => definition), ...due("after-rows")]),
  );
  for (const { name, value, called } of sequences)
    await session`select setval(${name}::text::regclass, ${value}::text::bigint, ${called})`;
  return rows;
}

/** Fills an empty database in one transaction: to the backup's migration level, and from there to this release's. */
export async function restoreBackup(request: RestoreRequest): Promise<RestoreSummary> {
  const { url, backup, now, signal } = request;
  const manifest = leaveOut(backup.manifest, request.skip ?? []);
  const { takenAt, migrationLevel, tables, leftOut } = manifest;
  const migrations = readMigrations(migrationsFolder);
  const earlier = migrations.filter(({ level }) => level <= migrationLevel);
  const later = migrations.slice(earlier.length);

  const rows = await withConnection(url, signal, (sql) =>
    sql.begin("isolation level read committed", async (session) => {
      // A server that starts meanwhile, or another restore, waits here.
      await session.unsafe(
        `${exactSettings}; set local check_function_bodies = off; ${liftTransactionTimeout}; ${migrationLock}`,
      );
      await requireEmpty(session);
      const loaded = await rebuild(session, { ...backup, manifest }, earlier);
      await applyMigrations(session, later);
      await installQueue(session);
      await adoptEarlierJobs(session, { staleAfterSeconds: 0 });
      // The workers that held jobs at the snapshot will never report here, and their locks would last four hours.
      await session`select keyfold_jobs.force_unlock_workers(
        array(select distinct locked_by from keyfold_jobs.jobs where locked_by is not null))`;
      await session`
        insert into keyfold.audit_log (at, actor_type, action, context)
        values (${now}, 'cli', 'backup.restored', ${session.json({ takenAt, sha256: backup.sha256 })})`;
      await session.unsafe(`analyze ${(await readRelationNames(session, "rpm")).join(", ")}`);
      return loaded;
    }),
  ).catch((error: unknown) => {
    const cause = postgresCause(error);
    throw cause ? new StartupError(`The restore failed: ${cause}. Nothing was changed.`) : error;
  });
  return { takenAt, tables: tables.length, rows, migrationsApplied: later.length, leftOut };
}
