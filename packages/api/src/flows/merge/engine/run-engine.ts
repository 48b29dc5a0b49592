import { type Merge, merges } from "@keyfold/db";
import { and, eq, inArray, type SQL } from "drizzle-orm";
import { z } from "zod";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit } from "../../../records/audit/audit";
import { type Change, system, transact } from "../../../base/change";
import { describeError } from "../../../base/errors/describe-error";
import { explainFailure, isPassing } from "../../../base/errors/job-failure";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { isOwnAttempt, type Job, queueJob } from "../../../base/jobs";
import { announceEndJob } from "../../../identity/merges/end-merge";
import { mergeTarget } from "../../../identity/merges/merge-audit";
import { lockMerge, updateMerge } from "../merge-store";
import { dieWithWorker } from "./die-with-worker";
import { foldAccounts } from "./fold-accounts";

export const engineJob = "run-merge";
const maxRuns = 3;

export const awaitsEngine = inArray(merges.status, ["verified", "in_progress"]);

/** `runs` is how many have begun: of several jobs for one run, only the first does it. */
export function queueEngine({ tx, now }: Change, { id, engineRuns }: Merge): Promise<void> {
  return queueJob(tx, engineJob, { mergeId: id, runs: engineRuns }, now);
}

/** Committed by itself, so that the pages can show the merge as running and a crash is counted. */
async function beginRun(change: Change, mergeId: string, isOwnRun: SQL): Promise<boolean> {
  const isNext = async (): Promise<boolean> =>
    (await change.tx.$count(merges, and(eq(merges.id, mergeId), awaitsEngine, isOwnRun))) > 0;
  if (!(await isNext())) return false;
  // This waits for the transaction of a run that was cut short, which may yet have committed.
  const { engineRuns: runs } = (await lockMerge(change, mergeId)).merge;
  if (!(await isNext())) return false;
  if (runs >= maxRuns) {
    const message = `The merge was cut short ${runs} times, by a crash, a deadlock, a lost database connection or a failure that could not be audited. The server's log has more under this merge's id.`;
    throw new KeyfoldError("not_mergeable", { message });
  }

  await updateMerge(change, mergeId, { status: "in_progress", engineRuns: runs + 1 });
  await audit(change, "merge.engine_started", mergeTarget(mergeId), { run: runs + 1 });
  return true;
}

async function doWork(change: Change, mergeId: string): Promise<void> {
  await dieWithWorker(change);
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
  async run(services, payload, earlierRuns) {
    const { mergeId, runs } = z.object({ mergeId: z.guid(), runs: z.int() }).parse(payload);
    const isOwnRun = isOwnAttempt(merges.engineRuns, runs, earlierRuns);
    try {
      if (await transact(services, system, (change) => beginRun(change, mergeId, isOwnRun)))
        await transact(services, system, (change) => doWork(change, mergeId));
    } catch (error) {
      if (isPassing(error)) throw error;
      services.log.error({ mergeId, error: describeError(error) }, "merge failed");
      await transact(services, system, (change) => markFailed(change, mergeId, explainFailure(error)));
    }
  },
};
