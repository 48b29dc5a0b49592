import { secretFingerprint } from "@keyfold/api";
import { liftTransactionTimeout } from "@keyfold/db";
import { StartupError } from "../startup-error";
import { writeBackupFile } from "./backup-file";
import { readRelationNames } from "./catalogue";
import type { Encryption } from "./encryption";
import { foreseeRestore, type Outlook } from "./foresee-restore";
import { encodeFrames, type Frame } from "./frames";
import { copyTarget, type Manifest } from "./manifest";
import { readExclusions } from "./read-access";
import { type ManifestRequest, readManifest } from "./read-manifest";
import { type SchemaChoice, schemaIn } from "./scope";
import { exactSettings, postgresCause, type Session, withConnection } from "./session";

const rowsFrameBytes = 256 * 1024;

interface BackupRequest extends ManifestRequest, SchemaChoice {
  file: string;
  /** Null goes ahead with no secret, so with no signature. */
  secrets: string[] | null;
  encryption?: Encryption;
}

interface BackupSummary extends Outlook, Pick<Manifest, "schemaReader" | "prerequisites"> {
  file: string;
  takenAt: string;
  bytes: number;
  tables: number;
  rows: number;
  encrypted: boolean;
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

/** Copies one snapshot of the database into a file. It changes nothing, and does not migrate. */
export function takeBackup(request: BackupRequest): Promise<BackupSummary> {
  const { url, file, secrets, encryption, signal } = request;
  return withConnection(url, signal, async (sql) => {
    const names = await readRelationNames(sql, "rp");
    if (!names.includes("keyfold.wrapped_keys"))
      throw new StartupError(
        "This database holds no Keyfold to back up. Check DATABASE_URL and KEYFOLD_DATA_DIR.",
      );

    const exclusions = await readExclusions(sql, request);
    const read = names.filter(
      (name) => !exclusions.schemas.includes(schemaIn(name) ?? "") && !exclusions.tables.includes(name),
    );

    return sql.begin("isolation level repeatable read read only", async (session) => {
      // Locked before the first query fixes the snapshot, in which a table truncated or rewritten later looks empty.
      await session.unsafe(
        `${exactSettings}; set local search_path = ''; lock table ${read.join(", ")} in access share mode; ${liftTransactionTimeout}`,
      );
      const signers = secrets ? await fittingSecrets(session, secrets) : [];
      const manifest = await readManifest(session, request, exclusions);
      const tally = { rows: 0 };
      const bytes = await writeBackupFile(
        file,
        encodeFrames(framesOf(session, manifest, tally), signers),
        encryption,
      );
      const { takenAt, tables, schemaReader, prerequisites } = manifest;
      const contents = { tables: tables.length, rows: tally.rows, schemaReader, prerequisites };
      return {
        file,
        takenAt,
        bytes,
        encrypted: encryption !== undefined,
        ...contents,
        ...foreseeRestore(manifest),
      };
    });
  }).catch((error: unknown) => {
    const cause = postgresCause(error);
    throw cause ? new StartupError(`No backup was made: ${cause}.`) : error;
  });
}
