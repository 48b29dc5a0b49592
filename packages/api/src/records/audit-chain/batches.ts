import { createHash } from "node:crypto";
import { auditAnchor, type AuditBatch, auditBatches, type Executor } from "@keyfold/db";
import { desc } from "drizzle-orm";
import { minuteMs } from "../../base/durations";
import type { Keyring } from "../../base/keys/keyring";
import { digestRow, type StoredRow } from "./rows";

/** Whoever seals or prunes holds this lock. Writers of audit rows never do. */
export const chainLock = "audit-chain";

const idBytes = 8;
const leafBytes = idBytes + 16;

/** How far the clocks of two instances may differ. */
const clockSkewMs = 10 * minuteMs;

export function packLeaves(keyring: Keyring, rows: StoredRow[]): Buffer {
  const leaves = Buffer.alloc(rows.length * leafBytes);
  rows.forEach((row, index) => {
    leaves.writeDoubleBE(Number(row.id), index * leafBytes);
    leaves.write(digestRow(keyring, row), index * leafBytes + idBytes, "hex");
  });
  return leaves;
}

/** The id and the digest of each sealed row after `afterId`, in order. */
export function* unpackLeaves(
  leaves: Buffer,
  afterId: number,
): Generator<[id: number, digest: string], undefined> {
  for (let start = 0; start + leafBytes <= leaves.length; start += leafBytes) {
    const id = leaves.readDoubleBE(start);
    if (id > afterId) yield [id, leaves.toString("hex", start + idBytes, start + leafBytes)];
  }
}

export function sealOf(keyring: Keyring, batch: Omit<AuditBatch, "seal">): string {
  const { number, afterId, lastId, notBefore, settledAt, sealedAt, previousSeal } = batch;
  const leaves = createHash("sha256").update(batch.leaves).digest("hex");
  const times = [notBefore, settledAt, sealedAt].map((time) => String(time?.getTime()));
  return keyring.pseudonym(
    "audit-batch",
    JSON.stringify([number, afterId, lastId, times, previousSeal, leaves]),
  );
}

export const isAuthentic = (keyring: Keyring, batch: AuditBatch): boolean =>
  batch.seal === sealOf(keyring, batch);

/** Whether a row claims a time at which it cannot have been written. */
export function isMisdated(row: StoredRow, notBefore: Date | null, notAfter: Date): boolean {
  const earliest = notBefore ? notBefore.getTime() - clockSkewMs : 0;
  return !(row.at >= earliest && row.at <= notAfter.getTime() + clockSkewMs);
}

export async function readNewestBatch(executor: Executor): Promise<AuditBatch | undefined> {
  const [newest] = await executor.select().from(auditBatches).orderBy(desc(auditBatches.number)).limit(1);
  return newest;
}

/** The form in which the chain's head is logged, shown and given back to be checked. */
export const headOf = ({ number, seal }: Pick<AuditBatch, "number" | "seal">): string => `${number}:${seal}`;

export interface Anchor {
  batchNumber: number;
  batchSeal: string;
  lastId: number;
}

export const genesis: Anchor = { batchNumber: 0, batchSeal: "genesis", lastId: 0 };

export function sealOfAnchor(keyring: Keyring, { batchNumber, batchSeal, lastId }: Anchor): string {
  return keyring.pseudonym("audit-anchor", JSON.stringify([batchNumber, batchSeal, lastId]));
}

/** Where the chain must start. A forged anchor counts for nothing, so what it would excuse shows as removed. */
export async function readAnchor(executor: Executor, keyring: Keyring): Promise<Anchor> {
  const [stored] = await executor.select().from(auditAnchor);
  return stored && stored.seal === sealOfAnchor(keyring, stored) ? stored : genesis;
}
