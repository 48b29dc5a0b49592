import { exportChunks, isDatabaseUnreachable, type PrivacyRequest, privacyRequests } from "@keyfold/db";
import { and, eq, type SQL } from "drizzle-orm";
import { lockUser } from "../../../identity/accounts/lock-account";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit, userTarget } from "../../../records/audit/audit";
import { type Change, system, transact } from "../../../base/change";
import { after, secondMs } from "../../../base/durations";
import { describeError } from "../../../base/errors/describe-error";
import { explainFailure } from "../../../base/errors/job-failure";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { isOwnAttempt, type Job } from "../../../base/jobs";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { periodMs } from "../retention/periods";
import type { Services } from "../../../base/services";
import { attemptPayload, queueAttempt, requestJobs, retryPauseMs } from "../request-store";
import { exportsOf } from "./request-export";
import { writeArchive } from "./write-archive";

type Attempt = Pick<PrivacyRequest, "id" | "kind" | "attempts">;
type Build = Attempt & { userId: string };

const maxAttempts = 5;
const cutShort =
  "Its attempts were cut short, by a crash or a lost database connection. The server may be running out of memory on it.";

/** Each build holds one of the worker's slots and a connection, and mail must not wait behind them. */
const maxBuildsAtOnce = 2;
let buildsRunning = 0;

/** Every write is guarded by this, so a worker that was presumed dead cannot spoil its successor's file. */
const isCurrent = ({ id, attempts }: Attempt): SQL | undefined =>
  and(
    eq(privacyRequests.id, id),
    eq(privacyRequests.status, "building"),
    eq(privacyRequests.attempts, attempts),
  );

/** Updates the request and drops any chunks, unless the attempt has been overtaken. */
async function reset(
  { tx }: Change,
  attempt: Attempt,
  values: Partial<PrivacyRequest>,
): Promise<PrivacyRequest | undefined> {
  const [request] = await tx
    .update(privacyRequests)
    .set({ ...values, percentDone: 0 })
    .where(isCurrent(attempt))
    .returning();
  if (request) await tx.delete(exportChunks).where(eq(exportChunks.requestId, attempt.id));
  return request;
}

async function storeArchive(services: Services, build: Build): Promise<number> {
  let [position, sizeBytes] = [0, 0];
  await writeArchive(services, build.userId, (data, percentDone) =>
    services.db.transaction(async (tx) => {
      const { count } = await tx.update(privacyRequests).set({ percentDone }).where(isCurrent(build));
      if (count === 0) throw new KeyfoldError("request_finished");
      await tx.insert(exportChunks).values({ requestId: build.id, position: position++, data });
      sizeBytes += data.length;
    }),
  );
  return sizeBytes;
}

async function announce(change: Change, build: Build, sizeBytes: number): Promise<void> {
  const { tx, now, config } = change;
  const user = await lockUser(change, build.userId);
  const expiresAt = after(now, periodMs(config, "exportDays"));
  const finished = { finishedAt: now, nextAttemptAt: null, lastError: null };
  const [ready] = await tx
    .update(privacyRequests)
    .set({ ...finished, status: "ready", percentDone: 100, sizeBytes, expiresAt })
    .where(isCurrent(build))
    .returning();
  if (!ready || !user) return;

  // This copy meets any earlier request that failed.
  await tx
    .update(privacyRequests)
    .set({ ...finished, status: "cancelled" })
    .where(and(exportsOf(user.id), eq(privacyRequests.status, "failed")));
  if (user.status === "active")
    await notifyOwner(change, "export_ready", user, { expiresAt: expiresAt.toISOString() });
  await audit(change, "export.ready", userTarget(user.id), { requestId: build.id, sizeBytes });
}

async function recordFailure(change: Change, build: Build, lastError: string): Promise<void> {
  if (build.attempts < maxAttempts) {
    const nextAttemptAt = after(change.now, retryPauseMs(build.attempts));
    if (await reset(change, build, { lastError, nextAttemptAt }))
      await queueAttempt(change.tx, build, nextAttemptAt);
    return;
  }
  await lockUser(change, build.userId);
  if (!(await reset(change, build, { status: "failed", lastError, nextAttemptAt: null }))) return;
  const [target, facts] = [userTarget(build.userId), { requestId: build.id, cause: lastError }];
  await audit(change, "export.failed", target, facts);
  await raiseAlert(change, "export_failed", target, facts);
}

async function attemptBuild(services: Services, previous: Attempt): Promise<void> {
  const claimed = await transact(services, system, async (change) => {
    const request = await reset(change, previous, { attempts: previous.attempts + 1 });
    if (request?.userId !== null) return request;
    return void (await reset(change, request, {
      status: "cancelled",
      finishedAt: change.now,
      nextAttemptAt: null,
    }));
  });
  if (!claimed?.userId) return;

  const build = { ...claimed, userId: claimed.userId };
  try {
    const sizeBytes = await storeArchive(services, build);
    await transact(services, system, (change) => announce(change, build, sizeBytes));
  } catch (error) {
    // The queue runs the job again within seconds.
    if (isDatabaseUnreachable(error)) throw error;
    services.log.error({ privacyRequestId: build.id, error: describeError(error) }, "export not built");
    await transact(services, system, (change) => recordFailure(change, build, explainFailure(error)));
  }
}

function waitForTurn(services: Services, attempt: Attempt): Promise<void> {
  return transact(services, system, async (change) => {
    const nextAttemptAt = after(change.now, 5 * secondMs);
    if (await reset(change, attempt, { nextAttemptAt }))
      await queueAttempt(change.tx, attempt, nextAttemptAt);
  });
}

/** Where this job's earlier runs left off. One that took its worker with it could not record that it was the last. */
async function takeOver(
  services: Services,
  queued: Attempt,
  earlierRuns: number,
): Promise<Attempt | undefined> {
  const isOwn = isOwnAttempt(privacyRequests.attempts, queued.attempts, earlierRuns);
  const [request] = await services.db
    .select()
    .from(privacyRequests)
    .where(and(eq(privacyRequests.id, queued.id), isOwn));
  if (!request?.userId || request.attempts === queued.attempts || request.attempts < maxAttempts)
    return request;
  const build = { ...request, userId: request.userId };
  await transact(services, system, (change) => recordFailure(change, build, cutShort));
  return undefined;
}

export const buildExport: Job = {
  name: requestJobs.export,
  async run(services, payload, earlierRuns) {
    const { requestId, attempt } = attemptPayload.parse(payload);
    const queued = { id: requestId, kind: "export", attempts: attempt } as const;
    const previous = earlierRuns ? await takeOver(services, queued, earlierRuns) : queued;
    if (!previous) return;
    if (buildsRunning >= maxBuildsAtOnce) return waitForTurn(services, previous);
    buildsRunning++;
    await attemptBuild(services, previous).finally(() => buildsRunning--);
  },
};
