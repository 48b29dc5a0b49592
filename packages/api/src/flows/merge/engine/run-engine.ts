import type { Merge } from "@keyfold/db";
import { z } from "zod";
import { raiseAlert } from "../../../core/alerts/raise-alert";
import { audit } from "../../../core/audit/audit";
import { type Change, system, transact } from "../../../core/change";
import { after, secondMs } from "../../../core/durations";
import { describeError } from "../../../core/errors/describe-error";
import { explainFailure, isPassing } from "../../../core/errors/job-failure";
import { KeyfoldError } from "../../../core/errors/keyfold-error";
import { type Job, queueJob } from "../../../core/jobs";
import { announceEndJob } from "../../../core/merges/end-merge";
import { mergeTarget } from "../../../core/merges/merge-audit";
import { takeLock } from "../../../core/queries/locks";
import { findMerge, lockMerge, updateMerge } from "../merge-store";
import { foldAccounts } from "./fold-accounts";
import { claimWork, dieWithWorker } from "./long-work";

// The queue keeps a killed worker's job locked for four hours. So each run leaves a second job behind it, which
// looks in every few seconds, and takes over if the merge is unfinished and no transaction is at work on it.

const engineJob = "run-merge";
const lookInAfterMs = 10 * secondMs;
const maxRuns = 3;

/** `runs` is how many have begun: of several jobs for one run, only the first does it. */
function queueRun({ tx, now }: Change, mergeId: string, runs: number, delayMs: number): Promise<void> {
  return queueJob(tx, engineJob, { mergeId, runs }, after(now, delayMs));
}

export async function queueEngine(change: Change, { id, engineRuns }: Merge): Promise<void> {
  if (engineRuns === 0) await queueRun(change, id, 0, 0);
  await queueRun(change, id, engineRuns, lookInAfterMs);
}

/** Committed by itself, so that the pages can show the merge as running and a crash is counted. */
async function beginRun(change: Change, mergeId: string, runs: number): Promise<boolean> {
  const isNext = ({ status, engineRuns }: Merge): boolean =>
    engineRuns === runs && (status === "verified" || status === "in_progress");
  const found = await findMerge(change.tx, mergeId);
  if (!found || !isNext(found.merge)) return false;
  if (!(await claimWork(change, mergeId))) {
    await queueRun(change, mergeId, runs, lookInAfterMs);
    return false;
  }
  if (!isNext((await lockMerge(change, mergeId)).merge)) return false;
  if (runs >= maxRuns) {
    const message = `The merge was cut short ${runs} times, by a crash, a deadlock, a lost database connection or a failure that could not be audited. The server's log has more under this merge's id.`;
    throw new KeyfoldError("not_mergeable", { message });
  }

  await updateMerge(change, mergeId, { status: "in_progress", engineRuns: runs + 1 });
  await queueRun(change, mergeId, runs + 1, lookInAfterMs);
  await audit(change, "merge.engine_started", mergeTarget(mergeId), { run: runs + 1 });
  return true;
}

async function doWork(change: Change, mergeId: string): Promise<void> {
  await dieWithWorker(change);
  await takeLock(change.tx, `merge:${mergeId}`);
  const locked = await lockMerge(change, mergeId);
  if (locked.merge.status === "in_progress") await foldAccounts(change, locked);
}

async function markFailed(change: Change, mergeId: string, cause: string): Promise<void> {
  const { merge } = await lockMerge(change, mergeId);
  if (merge.status === "verified") await updateMerge(change, mergeId, { status: "in_progress" });
  else if (merge.status !== "in_progress") return;
  await updateMerge(change, mergeId, { status: "failed", failure: cause, endedAt: change.now });
  await queueJob(change.tx, announceEndJob, { mergeId }, change.now);
  await audit(change, "merge.engine_failed", mergeTarget(mergeId), { cause });
  await raiseAlert(change, "merge_failed", mergeTarget(mergeId));
}

export const runEngine: Job = {
  name: engineJob,
  async run(services, payload) {
    const { mergeId, runs } = z.object({ mergeId: z.guid(), runs: z.int() }).parse(payload);
    try {
      if (await transact(services, system, (change) => beginRun(change, mergeId, runs)))
        await transact(services, system, (change) => doWork(change, mergeId));
    } catch (error) {
      if (isPassing(error)) throw error;
      services.log.error({ mergeId, error: describeError(error) }, "merge failed");
      await transact(services, system, (change) => markFailed(change, mergeId, explainFailure(error)));
    }
  },
};
