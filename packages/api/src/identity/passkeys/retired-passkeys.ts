import { decoyPasskeys, type Executor, operatorPasskeys, passkeys, retiredPasskeys } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { unionAll } from "drizzle-orm/pg-core";
import type { Change } from "../../base/change";
import type { Services } from "../../base/services";
import { passkeyReference } from "./passkey-reference";

export async function isRegistered(executor: Executor, id: string): Promise<boolean> {
  const holding = (table: typeof passkeys | typeof decoyPasskeys) =>
    executor.select({ id: table.id }).from(table).where(eq(table.id, id));
  const found = await unionAll(holding(passkeys), holding(operatorPasskeys), holding(decoyPasskeys));
  return found.length > 0;
}

/** Only for passkeys that nothing can bring back. */
export async function retirePasskeys({ tx, now, keyring }: Change, removed: { id: string }[]): Promise<void> {
  if (removed.length === 0) return;
  await tx
    .insert(retiredPasskeys)
    .values(removed.map(({ id }) => ({ idHash: passkeyReference(keyring, id), retiredAt: now })))
    .onConflictDoNothing();
}

/**
 * Signalling "unknown" makes a password manager delete the passkey. One that Keyfold has merely never seen may
 * await an import, or belong to another app under the same RP ID, as all apps on localhost do.
 */
export async function isGoneForGood({ db, keyring }: Services, id: string): Promise<boolean> {
  const retired = await db.$count(retiredPasskeys, eq(retiredPasskeys.idHash, passkeyReference(keyring, id)));
  return retired > 0 && !(await isRegistered(db, id));
}
