import { randomBytes } from "node:crypto";
import { type Database, wrappedKeys } from "@keyfold/db";
import { notInArray } from "drizzle-orm";
import { SetupError } from "../errors/keyfold-error";
import { takeLock } from "../queries/locks";
import { createKeyring, hmac, type Keyring } from "./keyring";
import { seal, unseal } from "./sealed-box";

export const secretFingerprint = (secret: string): string => hmac(secret, "fingerprint", "").toString("hex");
const wrappingKey = (secret: string): Buffer => hmac(secret, "wrap", "");

function unwrap(stored: (typeof wrappedKeys.$inferSelect)[], secrets: readonly string[]): Buffer {
  for (const secret of secrets) {
    const row = stored.find((candidate) => candidate.secretFingerprint === secretFingerprint(secret));
    if (row) return unseal(wrappingKey(secret), row.wrapped);
  }
  throw new SetupError(
    "KEYFOLD_SECRET does not fit this database. Use the secret it was set up with; to rotate, list the new one first and the old one after a comma.",
  );
}

/** The keyring of a database that is only read. Undefined unless one of the secrets fits it. */
export async function readKeyring(db: Database, secrets: string[]): Promise<Keyring | undefined> {
  const stored = await db.select().from(wrappedKeys);
  const secret = secrets.find((each) =>
    stored.some((row) => row.secretFingerprint === secretFingerprint(each)),
  );
  return secret === undefined ? undefined : createKeyring([secret], unwrap(stored, [secret]));
}

/** Unwraps the lasting key, made at the first start, and leaves it wrapped under exactly the given secrets. */
export function openKeyring(db: Database, secrets: readonly [string, ...string[]]): Promise<Keyring> {
  return db.transaction(async (tx) => {
    await takeLock(tx, "keyring");
    const stored = await tx.select().from(wrappedKeys);
    const lastingKey = stored.length === 0 ? randomBytes(32) : unwrap(stored, secrets);
    await tx
      .insert(wrappedKeys)
      .values(
        secrets.map((secret) => ({
          secretFingerprint: secretFingerprint(secret),
          wrapped: seal(wrappingKey(secret), lastingKey),
        })),
      )
      .onConflictDoNothing();
    await tx
      .delete(wrappedKeys)
      .where(notInArray(wrappedKeys.secretFingerprint, secrets.map(secretFingerprint)));
    return createKeyring(secrets, lastingKey);
  });
}
