import { type AuditBatch, auditBatches, type Transaction } from "@keyfold/db";
import { asc, gt, sql } from "drizzle-orm";
import { hourMs } from "../../base/durations";
import type { Keyring } from "../../base/keys/keyring";
import { type Anchor, headOf, isAuthentic, isMisdated, readAnchor, unpackLeaves } from "./batches";
import { createRowReader, type RowReader } from "./row-reader";
import { lawfulDigests } from "./rows";

export const problemKinds = [
  "row_changed",
  "row_removed",
  "row_inserted",
  "row_misdated",
  "batch_changed",
  "batch_removed",
  "batch_inserted",
  "head_missing",
] as const;

export interface ChainProblem {
  kind: (typeof problemKinds)[number];
  /** The row's id, or the batch's number. */
  id: number;
}

export interface Verification {
  intact: boolean;
  /** The first few, in the order of the log. */
  problems: ChainProblem[];
  problemCount: number;
  sealedRows: number;
  unsealedRows: number;
  head: string | null;
  sealedAt: Date | null;
  /** What became of the earlier head, if one was given. One that was pruned can no longer be compared. */
  earlierHead: "found" | "pruned" | "missing" | null;
  /** The row that went longest without a seal, if that was over an hour. It had no protection meanwhile. */
  longestWait: { rowId: number; hours: number } | null;
}

const problemsListed = 20;
const batchesPerPage = 200;
const bytesPerPage = 100_000;

interface Walk {
  keyring: Keyring;
  anchor: Anchor;
  readRows: RowReader;
  result: Verification;
}

function report({ result }: Walk, kind: ChainProblem["kind"], id: number): void {
  result.intact = false;
  if (result.problemCount++ < problemsListed) result.problems.push({ kind, id });
}

function noteWait({ result }: Walk, rowId: number, waitedMs: number): void {
  const hours = Math.floor(waitedMs / hourMs);
  if (hours > (result.longestWait?.hours ?? 0)) result.longestWait = { rowId, hours };
}

/** A batch holds from no rows to thousands, so a page is measured in bytes too. */
async function* readBatches(tx: Transaction): AsyncGenerator<AuditBatch> {
  const { number, leaves } = auditBatches;
  let last: AuditBatch | undefined;
  do {
    const unread = last ? gt(number, last.number) : sql`true`;
    const fitting = sql`${number} in (
      select number from (
        select number, sum(octet_length(${leaves})) over (order by number) - octet_length(${leaves}) as start
        from ${auditBatches} where ${unread} order by number limit ${batchesPerPage}) sized
      where start < ${bytesPerPage})`;
    const page: AuditBatch[] = await tx.select().from(auditBatches).where(fitting).orderBy(asc(number));
    yield* page;
    last = page.at(-1);
  } while (last);
}

async function checkRows(walk: Walk, batch: AuditBatch): Promise<void> {
  // Rows that come before the batch and are still unread belong to one that is already reported.
  await walk.readRows(batch.afterId, () => {});
  const leaves = unpackLeaves(batch.leaves, walk.anchor.lastId);
  let leaf = leaves.next().value;
  function reportRemovedBelow(id: number): void {
    for (; leaf && leaf[0] < id; leaf = leaves.next().value) report(walk, "row_removed", leaf[0]);
  }

  await walk.readRows(batch.lastId, (row) => {
    const id = Number(row.id);
    reportRemovedBelow(id);
    const [sealedId, digest = ""] = leaf ?? [];
    if (sealedId !== id) return report(walk, "row_inserted", id);
    leaf = leaves.next().value;
    walk.result.sealedRows++;
    if (!lawfulDigests(walk.keyring, row).includes(digest)) report(walk, "row_changed", id);
    else if (isMisdated(row, batch.notBefore, batch.sealedAt)) report(walk, "row_misdated", id);
    else noteWait(walk, id, batch.sealedAt.getTime() - row.at);
  });
  reportRemovedBelow(Infinity);
}

/** Returns the newest batch that is authentic. */
async function checkBatches(walk: Walk, tx: Transaction, earlier?: string): Promise<AuditBatch | undefined> {
  const { anchor, keyring } = walk;
  let newest: AuditBatch | undefined;
  let previous: { number: number; seal?: string } = { number: anchor.batchNumber, seal: anchor.batchSeal };

  for await (const batch of readBatches(tx)) {
    const { number, seal } = batch;
    if (number <= anchor.batchNumber) {
      report(walk, "batch_inserted", number);
      continue;
    }
    if (number > previous.number + 1) report(walk, "batch_removed", previous.number + 1);
    else if (previous.seal && previous.seal !== batch.previousSeal && isAuthentic(keyring, batch))
      report(walk, "batch_changed", previous.number);

    if (!isAuthentic(keyring, batch)) {
      report(walk, "batch_changed", number);
      previous = { number };
      continue;
    }
    await checkRows(walk, batch);
    if (headOf(batch) === earlier) walk.result.earlierHead = "found";
    previous = { number, seal };
    newest = batch;
  }
  // Pruning always leaves a batch.
  if (anchor.batchNumber > 0 && previous.number === anchor.batchNumber)
    report(walk, "batch_removed", anchor.batchNumber + 1);
  return newest;
}

async function checkUnsealed(walk: Walk, tx: Transaction, notBefore: Date | null, now: Date): Promise<void> {
  const [sequence] = await tx.execute<{ lastId: string }>(
    sql`select last_value as "lastId" from keyfold.audit_log_id_seq`,
  );
  await walk.readRows(Infinity, (row) => {
    const id = Number(row.id);
    walk.result.unsealedRows++;
    if (id > Number(sequence?.lastId)) report(walk, "row_inserted", id);
    else if (isMisdated(row, notBefore, now)) report(walk, "row_misdated", id);
    else noteWait(walk, id, now.getTime() - row.at);
  });
}

/** Walks the batches and the rows side by side. The transaction must see one snapshot throughout. */
export async function verifyChain(
  tx: Transaction,
  keyring: Keyring,
  now: Date,
  earlierHead?: string,
): Promise<Verification> {
  const result: Verification = {
    intact: true,
    problems: [],
    problemCount: 0,
    sealedRows: 0,
    unsealedRows: 0,
    head: null,
    sealedAt: null,
    earlierHead: null,
    longestWait: null,
  };
  const anchor = await readAnchor(tx, keyring);
  const walk = { keyring, anchor, result, readRows: createRowReader(tx) };

  await walk.readRows(anchor.lastId, (row) => report(walk, "row_inserted", Number(row.id)));
  const newest = await checkBatches(walk, tx, earlierHead);
  if (earlierHead && !result.earlierHead) {
    const number = parseInt(earlierHead);
    result.earlierHead = number <= anchor.batchNumber ? "pruned" : "missing";
    if (result.earlierHead === "missing") report(walk, "head_missing", number);
  }
  await checkUnsealed(walk, tx, newest?.settledAt ?? null, now);
  return { ...result, head: newest ? headOf(newest) : null, sealedAt: newest?.sealedAt ?? null };
}
