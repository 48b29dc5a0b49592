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
import { chooseParts, type PartChoice, schemasOf } from "./choose-parts";
import { adoptParkedJobs, parkEarlierQueue } from "./earlier-queue";
import { liftChecks } from "./lift-checks";
import { loadRows } from "./load-rows";
import { makeObjects, passOver } from "./make-objects";
import type { Definition, Manifest } from "./manifest";
import { readDefinitions } from "./read-definitions";
import { readUncarriedNames } from "./read-left-out";
import { ownSchemas, schemaIn } from "./scope";
import { exactSettings, postgresCause, type Session, withConnection } from "./session";
import type { VerifiedBackup } from "./verify-backup";

interface RestoreRequest extends PartChoice {
  url: string;
  backup: VerifiedBackup;
  /** Does it all, and rolls back. */
  dryRun?: boolean;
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

/** A partial backup needs only its own schemas to be empty. */
async function requireRoom(session: Session, manifest: Manifest): Promise<void> {
  const filled = [...ownSchemas, ...schemasOf(manifest)];
  const present = await readRelationNames(session);
  const [first, ...more] = present.filter(
    (name) => !manifest.partial || filled.includes(schemaIn(name) ?? ""),
  );
  if (first === undefined) return;
  const beside = present.some((name) => ownSchemas.includes(schemaIn(name) ?? ""))
    ? ""
    : " To restore Keyfold's part beside these tables, pass --only-keyfold.";
  throw new StartupError(
    `The database is not empty: it has ${first}${more.length > 0 ? ` and ${more.length} more` : ""}. Restore into a new database, or a new KEYFOLD_DATA_DIR, before Keyfold first starts there.${beside} Nothing was changed.`,
  );
}

/** Lets Keyfold's tables take rows in any order, with no superuser. Returns the SQL that puts their guards back. */
async function openOwnTables(session: Session): Promise<string> {
  const tables = (await readRelationNames(session, "r")).filter((name) => schemaIn(name) === "keyfold");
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

async function rebuild(
  session: Session,
  backup: VerifiedBackup,
  migrations: Migration[],
  hasGaps: boolean,
): Promise<{ rows: number; passedOver: string[] }> {
  const { definitions, sequences } = backup.manifest;
  const made = new Set<string>();
  const due = (stage: Definition["stage"]): Definition[] =>
    definitions.filter((definition) => definition.stage === stage && !made.has(definition.name));
  const noteMade = async (): Promise<void> => {
    await session`set local search_path = ''`;
    for (const { name } of await readDefinitions(session)) made.add(name);
    for (const name of await readUncarriedNames(session)) made.add(name);
    await session`set local search_path = public`;
  };

  await noteMade();
  passOver(await makeObjects(session, due("before-migrations")), false);
  await applyMigrations(session, migrations);
  await noteMade();
  const closeOwnTables = await openOwnTables(session);
  // The host's functions may name their neighbours, or an extension's, without a schema.
  const hostPath = ["public", ...schemasOf(backup.manifest).filter((name) => !ownSchemas.includes(name))];
  await session`select set_config('search_path', ${hostPath.map((name) => `"${name.replaceAll('"', '""')}"`).join()}, true)`;

  // A view may rest on a primary key, so it gets another chance. A table cannot wait.
  const waiting = await makeObjects(session, due("before-rows"));
  if (waiting.some(({ definition }) => definition.name.startsWith("table "))) passOver(waiting, hasGaps);
  const checks = await liftChecks(session, due("before-rows"));
  const rows = await loadRows(session, backup, await parkEarlierQueue(session, backup.manifest));
  await session.unsafe(closeOwnTables);
  for (const { name, value, called } of sequences)
    await session`select setval(to_regclass(${name}::text), ${value}::text::bigint, ${called})`;
  const notes: string[] = [];
  const unmade = await makeObjects(
    session,
    [...checks, ...waiting.map(({ definition }) => definition), ...due("after-rows")],
    notes,
  );
  await session`set local search_path = public`;
  return { rows, passedOver: [...new Set([...notes, ...passOver(unmade, hasGaps)])] };
}

/** Restores in one transaction: to the backup's migration level, and from there to this release's. */
export async function restoreBackup(request: RestoreRequest): Promise<RestoreSummary> {
  const { url, backup, now, signal } = request;
  const manifest = chooseParts(backup.manifest, request);
  const hasGaps =
    manifest.partial === true ||
    (request.skip ?? []).length > 0 ||
    manifest.definitions.some(({ needs }) => needs);
  const { takenAt, migrationLevel, tables, leftOut } = manifest;
  const migrations = readMigrations(migrationsFolder);
  const earlier = migrations.filter(({ level }) => level <= migrationLevel);
  const later = migrations.slice(earlier.length);

  const { rows, passedOver } = await withConnection(url, signal, (sql) =>
    sql.begin("isolation level read committed", async (session) => {
      // A server that starts meanwhile, or another restore, waits here.
      await session.unsafe(
        `${exactSettings}; set local check_function_bodies = off; ${liftTransactionTimeout}; ${migrationLock}`,
      );
      await requireRoom(session, manifest);
      if (request.dryRun) await session`savepoint dry_run`;
      const loaded = await rebuild(session, { ...backup, manifest }, earlier, hasGaps);
      await applyMigrations(session, later);
      await installQueue(session);
      if (schemasOf(manifest).includes("graphile_worker"))
        await adoptEarlierJobs(session, { staleAfterSeconds: 0 });
      else await adoptParkedJobs(session, manifest);
      // The workers that held jobs at the snapshot will never report here, and their locks would last four hours.
      await session`select keyfold_jobs.force_unlock_workers(
        array(select distinct locked_by from keyfold_jobs.jobs where locked_by is not null))`;
      await session`
        insert into keyfold.audit_log (at, actor_type, action, context)
        values (${now}, 'cli', 'backup.restored', ${session.json({ takenAt, sha256: backup.sha256 })})`;
      const restored = (await readRelationNames(session, "rpm")).filter((name) =>
        schemasOf(manifest).includes(schemaIn(name) ?? ""),
      );
      await session.unsafe(
        request.dryRun
          ? "set constraints all immediate; rollback to savepoint dry_run"
          : `analyze ${restored.join(", ")}`,
      );
      return loaded;
    }),
  ).catch((error: unknown) => {
    const cause = postgresCause(error);
    throw cause ? new StartupError(`The restore failed: ${cause}. Nothing was changed.`) : error;
  });
  return {
    takenAt,
    tables: tables.length,
    rows,
    migrationsApplied: later.length,
    leftOut: [...leftOut, ...passedOver],
  };
}
