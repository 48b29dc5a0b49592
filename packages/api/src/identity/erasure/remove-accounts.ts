import {
  alerts,
  ceremonies,
  type Executor,
  exportChunks,
  passkeys,
  privacyRequests,
  tokens,
  users,
} from "@keyfold/db";
import { and, eq, inArray, not, or, type SQL, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { retirePasskeys } from "../passkeys/retired-passkeys";
import { readUserReferences } from "@keyfold/host-data/map/read-catalogue";
import { requireCompleteRegistry } from "../../base/tables/registry";
import { anyOf } from "@keyfold/host-data/map/row-sql";
import { tableSql } from "@keyfold/host-data/map/table-sql";
import { erasePeople } from "@keyfold/host-data/erase/erase-people";
import type { SideEffect } from "@keyfold/host-data/erase/side-effects";
import { readPeople } from "../../base/tables/people";

/** Matches the rows of `users` that some foreign key still refers to. */
export async function isReferredTo(executor: Executor): Promise<SQL> {
  const checks = (await readUserReferences(executor)).map(
    (reference) =>
      sql`exists (select from ${tableSql(reference)} as referrer where referrer.${sql.identifier(reference.column)} = ${users.id})`,
  );
  return anyOf(checks);
}

export async function removeExports({ tx, now }: Change, userIds: string[]): Promise<void> {
  const exports = and(inArray(privacyRequests.userId, userIds), eq(privacyRequests.kind, "export"));
  // A running build writes only while its request says "building", so this comes first.
  await tx
    .update(privacyRequests)
    .set({ status: "cancelled", finishedAt: now, nextAttemptAt: null })
    .where(and(exports, inArray(privacyRequests.status, ["building", "failed"])));
  await tx
    .update(privacyRequests)
    .set({ status: "expired", expiresAt: now })
    .where(and(exports, eq(privacyRequests.status, "ready")));
  await tx
    .delete(exportChunks)
    .where(
      inArray(
        exportChunks.requestId,
        tx.select({ id: privacyRequests.id }).from(privacyRequests).where(exports),
      ),
    );
}

/** Applies every table's `erase` policy, and leaves the accounts' own rows. */
async function removeAccountData(change: Change, userIds: string[]): Promise<SideEffect[]> {
  const { tx, config } = change;
  const tables = await requireCompleteRegistry(tx, config);
  const tokenIds = tx
    .select({ id: sql`${tokens.id}::text` })
    .from(tokens)
    .where(inArray(tokens.userId, userIds));

  await tx.delete(alerts).where(or(inArray(alerts.targetId, userIds), inArray(alerts.targetId, tokenIds)));
  await tx.delete(ceremonies).where(inArray(ceremonies.ownerId, userIds));
  await removeExports(change, userIds);
  await retirePasskeys(
    change,
    await tx.select({ id: passkeys.id }).from(passkeys).where(inArray(passkeys.ownerId, userIds)),
  );
  return erasePeople(tx, { tables, hooks: config.hooks }, await readPeople(change, tables, userIds));
}

/** Removes locked accounts with their data. One that a kept row refers to stays behind, emptied. */
export async function removeAccounts(change: Change, userIds: string[]): Promise<SideEffect[]> {
  const { tx } = change;
  const effects = await removeAccountData(change, userIds);
  await tx.delete(users).where(and(inArray(users.id, userIds), not(await isReferredTo(tx))));
  await tx
    .update(users)
    .set({
      status: "erased",
      email: sql`${users.id}::text || '@erased.invalid'`,
      displayName: "Erased account",
      role: "user",
      externalId: null,
      language: null,
      emailVerifiedAt: null,
      restrictedUntil: null,
    })
    .where(inArray(users.id, userIds));
  return effects;
}
