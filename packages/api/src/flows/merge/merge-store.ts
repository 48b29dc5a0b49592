import {
  type Executor,
  type Merge,
  mergeParties,
  type MergeParty,
  merges,
  type MergeSide,
  type User,
  users,
} from "@keyfold/db";
import { eq, inArray } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Change } from "../../base/change";
import { KeyfoldError } from "../../base/errors/keyfold-error";

export type Sides<Value> = Record<MergeSide, Value>;

export interface LoadedMerge {
  merge: Merge;
  parties: Sides<MergeParty>;
}

export interface LockedMerge extends LoadedMerge {
  accounts: Sides<User>;
}

export const opposite = (side: MergeSide): MergeSide => (side === "primary" ? "secondary" : "primary");

export function verifiedAt(merge: Merge, side: MergeSide): Date | null {
  return side === "primary" ? merge.primaryVerifiedAt : merge.secondaryVerifiedAt;
}

/** To a third account, the merge does not exist. */
export function sideOf(merge: Merge, userId: string): MergeSide {
  if (userId === merge.primaryUserId) return "primary";
  if (userId === merge.secondaryUserId) return "secondary";
  throw new KeyfoldError("not_found");
}

export function bySide<Row>(
  { primaryUserId, secondaryUserId }: Pick<Merge, "primaryUserId" | "secondaryUserId">,
  rows: Row[],
  userIdOf: (row: Row) => string,
): Sides<Row> {
  const primary = rows.find((row) => userIdOf(row) === primaryUserId);
  const secondary = rows.find((row) => userIdOf(row) === secondaryUserId);
  if (!primary || !secondary) throw new KeyfoldError("not_found");
  return { primary, secondary };
}

export async function findMerge(executor: Executor, mergeId: string): Promise<LoadedMerge | undefined> {
  const rows = await executor
    .select({ merge: merges, party: mergeParties })
    .from(merges)
    .innerJoin(mergeParties, eq(mergeParties.mergeId, merges.id))
    .where(eq(merges.id, mergeId));
  const merge = rows[0]?.merge;
  const parties = rows.map(({ party }) => party);
  return merge && { merge, parties: bySide(merge, parties, ({ userId }) => userId) };
}

export async function loadMerge(executor: Executor, mergeId: string): Promise<LoadedMerge> {
  const loaded = await findMerge(executor, mergeId);
  if (!loaded) throw new KeyfoldError("not_found");
  return loaded;
}

/** In the order of their ids, so that two calls cannot each hold one and wait for the other. */
export function lockAccounts({ tx }: Change, userIds: string[]): Promise<User[]> {
  return tx.select().from(users).where(inArray(users.id, userIds)).orderBy(users.id).for("update");
}

/** Locks both accounts and then the merge, and reads it afresh. Every step of a merge begins here. */
export async function lockMerge(change: Change, mergeId: string): Promise<LockedMerge> {
  const { tx } = change;
  const { merge } = await loadMerge(tx, mergeId);
  const accounts = await lockAccounts(change, [merge.primaryUserId, merge.secondaryUserId]);
  await tx.select({ id: merges.id }).from(merges).where(eq(merges.id, mergeId)).for("update");
  const loaded = await loadMerge(tx, mergeId);
  return { ...loaded, accounts: bySide(loaded.merge, accounts, ({ id }) => id) };
}

export async function updateMerge(
  { tx }: Change,
  mergeId: string,
  values: PgUpdateSetSource<typeof merges>,
): Promise<Merge> {
  const [merge] = await tx.update(merges).set(values).where(eq(merges.id, mergeId)).returning();
  if (!merge) throw new KeyfoldError("not_found");
  return merge;
}

export async function updateParty(
  { tx }: Change,
  party: MergeParty,
  values: Partial<MergeParty>,
): Promise<void> {
  await tx.update(mergeParties).set(values).where(eq(mergeParties.id, party.id));
}

/** The deadline counts from its very moment, whether or not the job has marked the merge as expired. */
export function isAwaitingCodes(merge: Merge, now: Date): boolean {
  return merge.status === "initiated" && now < merge.expiresAt;
}

export function requireAwaitingCodes(merge: Merge, now: Date): void {
  if (isAwaitingCodes(merge, now)) return;
  const state = merge.status === "initiated" ? "expired" : merge.status;
  throw new KeyfoldError("merge_not_open", { details: { state } });
}
