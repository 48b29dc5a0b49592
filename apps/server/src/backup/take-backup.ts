import { secretFingerprint } from "@keyfold/api";
import { liftTransactionTimeout, readMigrations } from "@keyfold/db";
import { migrationsFolder } from "../paths";
import { StartupError } from "../startup-error";
import { version } from "../version";
import { writeBackupFile } from "./backup-file";
import { readRelationNames, readSequences, readTables } from "./catalogue";
import { encodeFrames, type Frame } from "./frames";
import { copyTarget, type Manifest } from "./manifest";
import { readDefinitions } from "./read-definitions";
import { readLeftOut } from "./read-left-out";
import { exactSettings, postgresCause, type Session, withConnection } from "./session";

const rowsFrameBytes = 256 * 1024;

interface BackupRequest {
  url: string;
  file: string;
  /** Null goes ahead with no secret, so with no signature. */
  secrets: string[] | null;
  now: Date;
  signal?: AbortSignal;
}

interface BackupSummary {
  file: string;
  takenAt: string;
  bytes: number;
  tables: number;
  rows: number;
  leftOut: string[];
}

async function fittingSecrets(session: Session, secrets: string[]): Promise<string[]> {
  const known = await session<{ id: string }[]>`select secret_fingerprint as id from keyfold.wrapped_keys`;
  const fitting = secrets.filter((secret) => known.some(({ id }) => id === secretFingerprint(secret)));
  if (fitting.length > 0) return fitting;
  // A database that was migrated but never started fits any secret.
  if (known.length === 0 && secrets.length > 0) return secrets;
  throw new StartupError(
    "KEYFOLD_SECRET is missing or does not fit this database, and Keyfold cannot start from a backup without it. Set it, or pass --without-secret for an unsigned backup.",
  );
}

async function readManifest(session: Session, now: Date): Promise<Manifest> {
  const [state] = await session<{ level: string | null; postgres: string }[]>`
    select max(created_at)::text as level, current_setting('server_version') as postgres from keyfold.migrations`;
  const migrationLevel = Number(state?.level);
  if (!state || !readMigrations(migrationsFolder).some(({ level }) => level === migrationLevel))
    throw new StartupError("Another release of Keyfold migrated this database. Back it up with that one.");
  return {
    takenAt: now.toISOString(),
    keyfoldVersion: version,
    postgresVersion: state.postgres,
    migrationLevel,
    definitions: await readDefinitions(session),
    tables: await readTables(session),
    sequences: await readSequences(session),
    leftOut: await readLeftOut(session),
  };
}

async function* framesOf(
  session: Session,
  manifest: Manifest,
  tally: { rows: number },
): AsyncGenerator<Frame> {
  yield { tag: "manifest", payload: Buffer.from(JSON.stringify(manifest)) };
  for (const table of manifest.tables) {
    yield { tag: "table", payload: Buffer.from(table.name) };
    const copy = await session.unsafe(`copy ${copyTarget(table)} to stdout`).readable();
    for await (const chunk of copy as AsyncIterable<Buffer>) {
      for (let at = chunk.indexOf(10); at !== -1; at = chunk.indexOf(10, at + 1)) tally.rows++;
      for (let at = 0; at < chunk.length; at += rowsFrameBytes)
        yield { tag: "rows", payload: chunk.subarray(at, at + rowsFrameBytes) };
    }
  }
  // Had a copy ended early without saying so, this would fail, and the file would never be sealed.
  await session`select`;
}

/** Copies one snapshot of the whole database into a file. It changes nothing, and does not migrate. */
export function takeBackup({ url, file, secrets, now, signal }: BackupRequest): Promise<BackupSummary> {
  return withConnection(url, signal, async (sql) => {
    const names = await readRelationNames(sql, "rp");
    if (!names.includes("keyfold.wrapped_keys"))
      throw new StartupError(
        "This database holds no Keyfold to back up. Check DATABASE_URL and KEYFOLD_DATA_DIR.",
      );

    return sql.begin("isolation level repeatable read read only", async (session) => {
      // Locked before the first query fixes the snapshot, in which a table truncated or rewritten later looks empty.
      await session.unsafe(
        `${exactSettings}; set local search_path = ''; lock table ${names.join(", ")} in access share mode; ${liftTransactionTimeout}`,
      );
      const signers = secrets ? await fittingSecrets(session, secrets) : [];
      const manifest = await readManifest(session, now);
      const tally = { rows: 0 };
      const bytes = await writeBackupFile(file, encodeFrames(framesOf(session, manifest, tally), signers));
      const { takenAt, tables, leftOut } = manifest;
      return { file, takenAt, bytes, tables: tables.length, rows: tally.rows, leftOut };
    });
  }).catch((error: unknown) => {
    const cause = postgresCause(error);
    throw cause ? new StartupError(`No backup was made: ${cause}.`) : error;
  });
}
