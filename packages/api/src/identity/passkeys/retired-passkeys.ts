import {
  decoyPasskeys,
  type Executor,
  operatorPasskeys,
  passkeys,
  pendingRecoveries,
  removedPasskeys,
  retiredPasskeys,
} from "@keyfold/db";
import { eq } from "drizzle-orm";
import { unionAll } from "drizzle-orm/pg-core";
import type { Change } from "../../base/change";
import type { Services } from "../../base/services";
import { passkeyReference } from "./passkey-reference";

type PasskeyTable =
  typeof passkeys | typeof decoyPasskeys | typeof pendingRecoveries | typeof removedPasskeys;

async function isHeld(executor: Executor, id: string, ...further: PasskeyTable[]): Promise<boolean> {
  const holding = (table: PasskeyTable) =>
    executor.select({ id: table.id }).from(table).where(eq(table.id, id));
  const others = [decoyPasskeys, pendingRecoveries, ...further].map(holding);
  return (await unionAll(holding(passkeys), holding(operatorPasskeys), ...others)).length > 0;
}

/** A removed passkey keeps its id while it could come back, or anyone could block that by enrolling the same id. */
export function isRegistered(executor: Executor, id: string): Promise<boolean> {
  return isHeld(executor, id, removedPasskeys);
}

/** Notes that these passkeys were removed here. A dormant one is answered for before this note is read. */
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
  return retired > 0 && !(await isHeld(db, id));
}
