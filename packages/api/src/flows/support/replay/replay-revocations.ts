import { auditLog, privacyRequests, users } from "@keyfold/db";
import { and, eq, gte, ne, sql, TransactionRollbackError } from "drizzle-orm";
import { type Change, commandLine, transact } from "../../../base/change";
import { SetupError } from "../../../base/errors/keyfold-error";
import { takeLock } from "../../../base/queries/locks";
import type { Services } from "../../../base/services";
import { audit } from "../../../records/audit/audit";
import { purgeAccount } from "../../privacy/erasure/purge-account";
import { endEverySession } from "../../sign-in/sessions/revoke-all-sessions";
import { replayAccounts } from "./replay-accounts";
import { replayCredentials } from "./replay-credentials";
import { isAmong, reason, type Replay, type ReplayedKind, replayedKinds } from "./replay-state";
import { isAhead, type Revocations } from "./revocations";

export interface ReplaySummary {
  /** When the source was read. What happened after that is not known. */
  readAt: string;
  replayed: Record<ReplayedKind, number>;
  /** Accounts that were erased later and are still here, each with the cause. None of them can sign in. */
  unfinished: { userId: string; cause: string }[];
  notes: string[];
}

type Applied = Pick<ReplaySummary, "replayed" | "notes"> & { doomed: string[] };

async function apply(change: Change, revocations: Revocations): Promise<Applied> {
  await takeLock(change.tx, "team");
  if (!(await isAhead(change.tx, revocations)))
    throw new SetupError(
      "There is nothing to replay: the source is this database itself, or is older than its backup. Name the database that Keyfold ran on after the backup, or that one's revocations file.",
    );
  const replayed = Object.fromEntries(replayedKinds.map((kind) => [kind, 0])) as Applied["replayed"];
  const replay: Replay = {
    change,
    revocations,
    notes: [],
    count: (kind, more = 1) => void (replayed[kind] += more),
  };

  // No record says which sessions ended, and signing in again costs one prompt.
  const { customers, operators } = await endEverySession(change, reason);
  replay.count("sessions", customers + operators);
  // First, so that a webhook endpoint that was deleted hears of none of the rest.
  await replayCredentials(replay);
  const doomed = await replayAccounts(replay);
  replay.count("erasures", doomed.length);
  await audit(change, "backup.replayed", null, {
    ...replayed,
    readAt: revocations.readAt,
    position: revocations.position.id,
  });
  return { replayed, notes: replay.notes, doomed };
}

/** Runs the purges here and now, and then looks again at which accounts are left. */
async function purge(services: Services, doomed: string[]): Promise<ReplaySummary["unfinished"]> {
  const { db } = services;
  const isScheduled = eq(privacyRequests.status, "scheduled");
  for (const { id, attempts } of await db
    .select()
    .from(privacyRequests)
    .where(and(isScheduled, isAmong(privacyRequests.userId, doomed))))
    await purgeAccount.run(services, { requestId: id, attempt: attempts });

  const left = await db
    .select({ userId: users.id, status: users.status, lastError: privacyRequests.lastError })
    .from(users)
    .leftJoin(privacyRequests, and(eq(privacyRequests.userId, users.id), isScheduled))
    .where(and(isAmong(users.id, doomed), ne(users.status, "erased")));
  return left.map(({ userId, status, lastError }) => ({
    userId,
    cause:
      status === "erasing"
        ? `${lastError ?? "A dispute or the kill switch holds its purge."} The worker will try again.`
        : "It is part of a merge with an account that is still here. Reverse that merge or finish that purge, and replay again.",
  }));
}

/** Takes away in a restored database what was taken away after its backup. It grants no access, and can be repeated. */
export async function replayRevocations(
  services: Services,
  revocations: Revocations,
  { dryRun = false } = {},
): Promise<ReplaySummary> {
  let applied!: Applied;
  await transact(services, commandLine, async (change) => {
    applied = await apply(change, revocations);
    if (dryRun) change.tx.rollback();
  }).catch((error: unknown) => {
    if (!(error instanceof TransactionRollbackError)) throw error;
  });
  const { replayed, notes, doomed } = applied;
  const unfinished = dryRun ? [] : await purge(services, doomed);
  return {
    readAt: revocations.readAt,
    replayed: { ...replayed, erasures: doomed.length - unfinished.length },
    unfinished,
    notes,
  };
}

/** Whether they hold something that this database has neither lived through nor replayed. */
export async function awaitsReplay({ db }: Services, revocations: Revocations): Promise<boolean> {
  const covering = and(
    eq(auditLog.action, "backup.replayed"),
    gte(auditLog.at, new Date(revocations.position.atMs)),
    sql`(${auditLog.context} ->> 'position')::bigint >= ${revocations.position.id}`,
  );
  return (await isAhead(db, revocations)) && (await db.$count(auditLog, covering)) === 0;
}
