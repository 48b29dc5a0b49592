import { auditLog, type Executor, operatorRoles, operatorStatuses, userRoles } from "@keyfold/db";
import { asc, gte } from "drizzle-orm";
import { z } from "zod";
import { SetupError } from "../../../base/errors/keyfold-error";
import { type Keyring, sha256 } from "../../../base/keys/keyring";

const names = z.array(z.string());

/**
 * All that a database has taken away, in a form that a restored copy of it can apply. It names nobody: an `account` is
 * the keyed hash that stands for an erased one in the audit log, and addresses and passkeys are keyed hashes too.
 */
const revocationsSchema = z.object({
  readAt: z.iso.datetime(),
  /** The newest audit row, which tells how far the database had come. */
  position: z.object({ id: z.number(), atMs: z.number() }),
  erased: names,
  erasing: z.array(z.object({ account: z.string(), receivedAtMs: z.number() })),
  cancelledErasures: names,
  reversedMerges: names,
  suspended: names,
  /** Accounts whose address or role has changed. `contested` says that its owner took an address back. */
  changed: z.array(
    z.object({ account: z.string(), address: z.string(), role: z.enum(userRoles), contested: z.boolean() }),
  ),
  passkeys: names,
  memberships: z.array(z.object({ account: z.string(), group: z.string() })),
  links: names,
  invitations: names,
  operators: z.array(
    z.object({ id: z.string(), role: z.enum(operatorRoles), status: z.enum(operatorStatuses) }),
  ),
  serviceKeys: names,
  deletedClients: names,
  clientSecrets: z.array(z.object({ id: z.string(), hash: z.string(), rotatedAtMs: z.number() })),
  deletedEndpoints: names,
});

export type Revocations = z.infer<typeof revocationsSchema>;

const opening = "keyfold-revocations 1";

/** Under the lasting key, so that a file still fits after the secret is rotated. */
const signatureOf = (keyring: Keyring, body: string): string =>
  keyring.pseudonym("revocations", sha256(body).toString("hex"));

export function encodeRevocations(keyring: Keyring, revocations: Revocations): string {
  const body = JSON.stringify(revocations);
  return `${opening}\n${body}\n${signatureOf(keyring, body)}\n`;
}

export function decodeRevocations(keyring: Keyring, text: string): Revocations {
  const [first, body = "", signature] = text.split(/\r?\n/);
  if (first !== opening)
    throw new SetupError("This is not a revocations file that this release can read. Nothing was changed.");
  if (signature !== signatureOf(keyring, body))
    throw new SetupError(
      "The revocations file is damaged, or another installation of Keyfold wrote it. Nothing was changed.",
    );
  return revocationsSchema.parse(JSON.parse(body));
}

/** Whether the revocations come from a history that this database never had, or from the moment that it was restored to. */
export async function isAhead(executor: Executor, { position }: Revocations): Promise<boolean> {
  const [same, next] = await executor
    .select()
    .from(auditLog)
    .where(gte(auditLog.id, position.id))
    .orderBy(asc(auditLog.id))
    .limit(2);
  const isShared = same?.id === position.id && same.at.getTime() === position.atMs;
  return position.id > 0 && (!isShared || next?.action === "backup.restored");
}
