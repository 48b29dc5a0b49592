import { readMigrations } from "@keyfold/db";
import { migrationsFolder } from "../paths";
import { StartupError } from "../startup-error";
import { type BackupSource, readBackupFile } from "./backup-file";
import type { Decryption } from "./encryption";
import { withNeeds } from "./foresee-restore";
import { damaged } from "./frames";
import { type Manifest, manifestSchema } from "./manifest";
import { checkSeal } from "./seal";

export interface VerifiedBackup extends BackupSource {
  sha256: string;
  manifest: Manifest;
}

function parseManifest(payload: Buffer | undefined): Manifest {
  try {
    return manifestSchema.parse(JSON.parse(String(payload)));
  } catch {
    throw damaged("has no manifest that this release can read");
  }
}

/** Reads the whole file, and needs no database. A backup holds SQL, so none of it runs before this. Null skips the signature. */
export async function verifyBackup(
  file: string,
  secrets: string[] | null,
  decryption?: Decryption,
): Promise<VerifiedBackup> {
  let first: Buffer | undefined;
  const seal = await readBackupFile({ file, decryption }, ({ payload }) => void (first ??= payload));

  const verdict = secrets && checkSeal(seal, secrets);
  if (verdict === "forged") throw damaged("has been altered");
  if (verdict === "other-secret") {
    throw new StartupError(
      "KEYFOLD_SECRET is missing or is not the one that signed this backup. The file does not hold the secret: set the one in use when it was taken (a generated one is in .keyfold/secret). For the data alone, pass --without-secret. Nothing was changed.",
    );
  }

  const manifest = parseManifest(first);
  if (!readMigrations(migrationsFolder).some(({ level }) => level === manifest.migrationLevel))
    throw damaged(`is from Keyfold ${manifest.keyfoldVersion}, and needs that release or a later one`);
  return { file, decryption, sha256: seal.sha256, manifest: withNeeds(manifest) };
}
