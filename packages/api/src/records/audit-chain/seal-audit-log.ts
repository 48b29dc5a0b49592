import { type AuditBatch, auditBatches } from "@keyfold/db";
import { and, eq, sql } from "drizzle-orm";
import { raiseAlert } from "../alerts/raise-alert";
import { type Change, system, transact } from "../../base/change";
import { minuteMs } from "../../base/durations";
import { takeLock } from "../../base/queries/locks";
import type { Services } from "../../base/services";
import type { Target } from "../audit/audit";
import {
  chainLock,
  genesis,
  headOf,
  isAuthentic,
  isMisdated,
  packLeaves,
  readAnchor,
  readNewestBatch,
  sealOf,
} from "./batches";
import { findHorizon, type Horizon } from "./find-horizon";
import { readRows, rowsPerBatch, type StoredRow } from "./rows";

/** A quiet log still gets a batch this often, so that nobody can date a row into the silence. */
const heartbeatMs = 15 * minuteMs;

export const auditChainTarget: Target = { type: "audit_chain", id: "audit_chain" };

type Link = Pick<AuditBatch, "number" | "seal" | "lastId" | "settledAt"> & { sealedAt?: Date };

/** What each instance sealed last. Without it, a cut-off tail would be sealed afresh with its rows rewritten. */
const witnessed = new WeakMap<Services, AuditBatch>();

async function isGone({ tx, keyring }: Change, { number, seal }: AuditBatch): Promise<boolean> {
  const kept = await tx.$count(
    auditBatches,
    and(eq(auditBatches.number, number), eq(auditBatches.seal, seal)),
  );
  return kept === 0 && number > (await readAnchor(tx, keyring)).batchNumber;
}

/** What the next batch follows. After tampering it is a link that cannot hold, so the evidence lasts. */
async function findLink(change: Change, own: AuditBatch | undefined, horizon: Horizon): Promise<Link> {
  const { tx, keyring } = change;
  const newest = await readNewestBatch(tx);
  const cutOff = own && (await isGone(change, own));
  if (!cutOff && !newest) return { number: 0, seal: genesis.batchSeal, lastId: 0, settledAt: null };
  if (!cutOff && newest && isAuthentic(keyring, newest)) return newest;

  await raiseAlert(change, "audit_tampering", auditChainTarget);
  if (cutOff && own.number > (newest?.number ?? 0)) return { ...own, sealedAt: undefined };
  const lastId = Math.min(newest?.lastId ?? 0, horizon.lastId);
  return { number: newest?.number ?? 0, seal: "broken", lastId, settledAt: null };
}

/** A missing id may belong to a transaction that has yet to commit. */
function upToFirstGap(rows: StoredRow[], afterId: number): StoredRow[] {
  const gap = rows.findIndex(({ id }, index) => Number(id) !== afterId + index + 1);
  return gap === -1 ? rows : rows.slice(0, gap);
}

async function sealBatch(change: Change, link: Link, horizon: Horizon): Promise<AuditBatch | undefined> {
  const { tx, keyring, now } = change;
  const committed = await readRows(tx, sql`id > ${link.lastId} and id <= ${horizon.lastId}`);
  const rows = horizon.settledAt ? committed : upToFirstGap(committed, link.lastId);
  const recent = link.sealedAt && now.getTime() - link.sealedAt.getTime() < heartbeatMs;
  if (rows.length === 0 && recent) return undefined;

  const reached = rows.length < rowsPerBatch ? horizon.settledAt : undefined;
  const unsealed = {
    number: link.number + 1,
    afterId: link.lastId,
    lastId: Number(rows.at(-1)?.id ?? link.lastId),
    leaves: packLeaves(keyring, rows),
    notBefore: link.settledAt,
    settledAt: reached && (!link.settledAt || reached > link.settledAt) ? reached : link.settledAt,
    sealedAt: now,
    previousSeal: link.seal,
  };
  const batch = { ...unsealed, seal: sealOf(keyring, unsealed) };
  await tx.insert(auditBatches).values(batch);

  const misdated = rows.find((row) => isMisdated(row, batch.notBefore, now));
  if (misdated) await raiseAlert(change, "audit_tampering", auditChainTarget, { rowId: Number(misdated.id) });
  return batch;
}

/** Seals what is committed, and logs each new head. Any number of instances may call it at once. */
export async function sealAuditLog(services: Services): Promise<void> {
  const horizon = await findHorizon(services);
  let batch: AuditBatch | undefined;
  do {
    batch = await transact(services, system, async (change) => {
      await takeLock(change.tx, chainLock);
      return sealBatch(change, await findLink(change, witnessed.get(services), horizon), horizon);
    });
    if (!batch) return;
    witnessed.set(services, batch);
    services.log.info({ head: headOf(batch), lastId: batch.lastId }, "audit chain sealed");
  } while (batch.lastId > batch.afterId && batch.lastId < horizon.lastId);
}
