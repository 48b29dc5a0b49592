import { auditAnchor, auditBatches, auditLog } from "@keyfold/db";
import { asc, gt, lte, sql } from "drizzle-orm";
import { type Change, system, transact } from "../../base/change";
import { takeLock } from "../../base/queries/locks";
import type { Services } from "../../base/services";
import { audit } from "../audit/audit";
import { type Anchor, chainLock, isAuthentic, readAnchor, sealOfAnchor, unpackLeaves } from "./batches";
import { lawfulDigests, readRows, rowsPerBatch } from "./rows";
import { sealAuditLog } from "./seal-audit-log";
import { asAuditMaintenance } from "../audit/maintenance";

const batchesPerStep = 50;

/** The last of a batch's leading rows that are old and intact. Backdating a row must not get it pruned. */
async function lastDueRow(
  { tx, keyring }: Change,
  leaves: Buffer,
  afterId: number,
  before: Date,
): Promise<{ lastId: number; whole: boolean }> {
  const sealed = [...unpackLeaves(leaves, afterId)];
  const rows = await readRows(tx, sql`id > ${afterId} and id <= ${sealed.at(-1)?.[0] ?? afterId}`);
  const firstKept = sealed.findIndex(([, digest], index) => {
    const row = rows[index];
    return !row || Math.round(row.at) >= before.getTime() || !lawfulDigests(keyring, row).includes(digest);
  });
  const due = firstKept === -1 ? sealed : sealed.slice(0, firstKept);
  return { lastId: due.at(-1)?.[0] ?? afterId, whole: firstKept === -1 };
}

/** Moves the anchor on by about one batch's worth of rows, trusting only what is sealed. */
async function advance(change: Change, from: Anchor, before: Date): Promise<Anchor> {
  const { tx, keyring } = change;
  let anchor = from;
  let number = from.batchNumber;
  let previousSeal = from.batchSeal;
  for (;;) {
    const page = await tx
      .select()
      .from(auditBatches)
      .where(gt(auditBatches.number, number))
      .orderBy(asc(auditBatches.number))
      .limit(batchesPerStep + 1);

    for (const batch of page.slice(0, batchesPerStep)) {
      number = batch.number;
      if (!isAuthentic(keyring, batch)) continue;
      // The newest batch stays, for the next to follow.
      if (batch.sealedAt < before && batch !== page.at(-1)) {
        const lastId = Math.max(anchor.lastId, batch.lastId);
        anchor = { batchNumber: batch.number, batchSeal: batch.seal, lastId };
      } else {
        if (batch.previousSeal !== previousSeal) return anchor;
        const { lastId, whole } = await lastDueRow(change, batch.leaves, anchor.lastId, before);
        anchor = { ...anchor, lastId };
        if (!whole) return anchor;
      }
      previousSeal = batch.seal;
      if (anchor.lastId - from.lastId >= rowsPerBatch) return anchor;
    }
    if (page.length <= batchesPerStep) return anchor;
  }
}

/** Undefined when nothing more is due. */
async function pruneSome(change: Change, before: Date): Promise<number | undefined> {
  const { tx, keyring } = change;
  await takeLock(tx, chainLock);
  const from = await readAnchor(tx, keyring);
  const { batchNumber, batchSeal, lastId } = await advance(change, from, before);
  if (batchNumber === from.batchNumber && lastId === from.lastId) return undefined;

  const anchor = { batchNumber, batchSeal, lastId };
  const sealed = { ...anchor, seal: sealOfAnchor(keyring, anchor) };
  await tx.insert(auditAnchor).values(sealed).onConflictDoUpdate({ target: auditAnchor.only, set: sealed });
  const { count: deleted } = await asAuditMaintenance(tx, async () => {
    await tx.delete(auditBatches).where(lte(auditBatches.number, batchNumber));
    return tx.delete(auditLog).where(lte(auditLog.id, lastId));
  });
  if (deleted > 0) await audit(change, "audit.pruned", null, { deleted, before: before.toISOString() });
  return deleted;
}

/**
 * Deletes rows older than `before`, in short transactions, and returns how many. The chain stays valid. It works from
 * the log's start and stops at the first row that is not due.
 */
export async function pruneAuditLog(services: Services, before: Date): Promise<number> {
  await sealAuditLog(services);
  for (let total = 0; ;) {
    const deleted = await transact(services, system, (change) => pruneSome(change, before));
    if (deleted === undefined) return total;
    total += deleted;
  }
}
