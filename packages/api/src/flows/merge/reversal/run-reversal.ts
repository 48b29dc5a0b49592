import { mails } from "@keyfold/db";
import { and, eq, inArray, or, sql } from "drizzle-orm";
import { z } from "zod";
import { reserveAddresses } from "../../../identity/accounts/lock-account";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit } from "../../../records/audit/audit";
import { type Change, system, transact } from "../../../base/change";
import { describeError } from "../../../base/errors/describe-error";
import { explainFailure, isPassing } from "../../../base/errors/job-failure";
import { type Job, queueJob } from "../../../base/jobs";
import { mergeTarget } from "../../../identity/merges/merge-audit";
import { tryLock } from "../../../base/queries/locks";
import type { Services } from "../../../base/services";
import { dieWithWorker } from "../engine/die-with-worker";
import { findMerge, type LoadedMerge, lockMerge, updateMerge } from "../merge-store";
import { isOnHold } from "../reversal-hold";
import { findLaterMerge } from "./later-merges";
import { separateAccounts } from "./separate-accounts";

const reversalJob = "reverse-merge";

export function queueReversal({ tx, now }: Change, mergeId: string, runAt = now): Promise<void> {
  return queueJob(tx, reversalJob, { mergeId }, runAt);
}

async function isDue(change: Change, { merge, parties }: LoadedMerge): Promise<boolean> {
  const { tx, now } = change;
  if (merge.status !== "reversal_pending" || !merge.reversalDueAt || isOnHold(merge, now)) return false;
  if (await findLaterMerge(change, merge, "reversal_pending")) return false;
  // The hold is not over while a notice is still waiting to be sent: its reader has had no chance to block.
  const notices = Object.values(parties).flatMap(({ mailId }) => mailId ?? []);
  const toNewAddress = sql`${mails.userId} = ${merge.primaryUserId} and ${mails.kind} = 'merge_reversal_notice'
    and ${mails.facts} @> ${JSON.stringify({ mergeId: merge.id, round: merge.reversalRound })}::jsonb`;
  const unsent = and(or(inArray(mails.id, notices), toNewAddress), eq(mails.status, "queued"));
  return (await tx.$count(mails, unsent)) === 0;
}

async function reverseIfDue(change: Change, mergeId: string): Promise<void> {
  const found = await findMerge(change.tx, mergeId);
  if (!found || !(await isDue(change, found))) return;
  // A long reversal is queued again each minute, and those jobs must not wait in the worker's other slots.
  if (!(await tryLock(change.tx, `merge:${mergeId}`))) return;
  await dieWithWorker(change);
  // The primary may get this address back, and an address is locked before any account.
  await reserveAddresses(change, [found.parties.primary.email]);
  const locked = await lockMerge(change, mergeId);
  if (await isDue(change, locked)) await separateAccounts(change, locked);
}

async function giveUp(change: Change, mergeId: string, cause: string): Promise<void> {
  if (!(await isDue(change, await lockMerge(change, mergeId)))) return;
  await updateMerge(change, mergeId, { status: "completed", reversalDueAt: null, failure: cause });
  await audit(change, "merge.reversal_failed", mergeTarget(mergeId), { cause });
  await raiseAlert(change, "merge_failed", mergeTarget(mergeId));
}

/** One transaction. If it fails, the merge stands as before, with the cause; after a crash it is simply still due. */
export async function reverseMerge(services: Services, mergeId: string): Promise<void> {
  try {
    await transact(services, system, (change) => reverseIfDue(change, mergeId));
  } catch (error) {
    if (isPassing(error)) throw error;
    services.log.error({ mergeId, error: describeError(error) }, "merge reversal failed");
    await transact(services, system, (change) => giveUp(change, mergeId, explainFailure(error)));
  }
}

export const runReversal: Job = {
  name: reversalJob,
  run: (services, payload) => reverseMerge(services, z.object({ mergeId: z.guid() }).parse(payload).mergeId),
};
