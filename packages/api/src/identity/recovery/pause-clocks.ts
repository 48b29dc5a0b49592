import {
  clockPause,
  type Executor,
  flags,
  pendingRecoveries,
  privacyRequests,
  removedPasskeys,
  tokens,
} from "@keyfold/db";
import { and, type AnyColumn, eq, gt, inArray, isNull, type SQL, sql } from "drizzle-orm";
import { type Change, system, transact } from "../../base/change";
import { type Job, queueJob } from "../../base/jobs";
import { takeLock } from "../../base/queries/locks";
import type { Services } from "../../base/services";
import { audit } from "../../records/audit/audit";
import { queuePurges } from "../erasure/queue-purges";
import { pausedPurposes } from "../tokens/purposes";
import { finishRecoveriesJob } from "./pending-recovery";

interface SwitchState {
  /** Since when the kill switch is known to be on. */
  onSince: Date | undefined;
  pausedAt: Date | undefined;
}

/** It reads the flag itself, since an instance's copy can be two seconds old. */
async function readState(
  executor: Executor,
  { site, config }: Change | Services,
  now: Date,
): Promise<SwitchState> {
  const [flag] = await executor.select().from(flags).where(eq(flags.name, "auth_disabled"));
  const [pause] = await executor.select().from(clockPause);
  const isOnBySetting = site.authDisabled || (!flag && config.flags.auth_disabled);
  const onSince = flag?.value === true ? flag.updatedAt : isOnBySetting ? now : undefined;
  return { onSince, pausedAt: pause?.startedAt };
}

/** Gives every period that was running the time that it lost. One that began during the pause lost less. */
async function resume(change: Change, pausedAt: Date): Promise<void> {
  const { tx, now } = change;
  const moved = (deadline: AnyColumn, began: AnyColumn): SQL =>
    sql`${deadline} + greatest(${now.toISOString()}::timestamptz - greatest(${began}, ${pausedAt.toISOString()}::timestamptz), interval '0')`;
  // Days in an interval would follow the session's time zone across a change of summer time.
  await tx.execute(sql`set local time zone 'UTC'`);

  const purgeAt = moved(privacyRequests.purgeAt, privacyRequests.createdAt);
  await tx
    .update(privacyRequests)
    .set({ purgeAt, nextAttemptAt: purgeAt })
    .where(and(eq(privacyRequests.status, "scheduled"), gt(privacyRequests.purgeAt, pausedAt)));
  await queuePurges(change);

  const unused = and(
    inArray(tokens.purpose, pausedPurposes),
    isNull(tokens.consumedAt),
    isNull(tokens.revokedAt),
  );
  await tx
    .update(tokens)
    .set({ expiresAt: moved(tokens.expiresAt, tokens.issuedAt) })
    .where(and(unused, gt(tokens.expiresAt, pausedAt)));
  await tx
    .update(removedPasskeys)
    .set({ expiresAt: moved(removedPasskeys.expiresAt, removedPasskeys.removedAt) })
    .where(gt(removedPasskeys.expiresAt, pausedAt));
  const waiting = await tx
    .update(pendingRecoveries)
    .set({ dueAt: moved(pendingRecoveries.dueAt, pendingRecoveries.createdAt) })
    .where(gt(pendingRecoveries.dueAt, pausedAt))
    .returning({ dueAt: pendingRecoveries.dueAt });
  for (const { dueAt } of waiting) await queueJob(tx, finishRecoveriesJob, {}, dueAt);

  await tx.delete(clockPause);
  await audit(change, "clocks.resumed", null, { pausedAt: pausedAt.toISOString() });
}

/** Pauses the erasure, dormancy, undo and hold clocks if the kill switch is on, and resumes them if it is off. */
export async function followKillSwitch(caller: Change): Promise<void> {
  const change = { ...caller, actor: system };
  await takeLock(change.tx, "flag:auth_disabled");
  const { onSince, pausedAt } = await readState(change.tx, change, change.now);
  if (pausedAt && !onSince) await resume(change, pausedAt);
  if (onSince && !pausedAt) {
    await change.tx.insert(clockPause).values({ startedAt: onSince });
    await audit(change, "clocks.paused", null);
  }
}

/** The same, for a switch that a setting may have moved. Returns the time at which the clocks stand, if they do. */
export async function settleClocks(services: Services): Promise<Date | undefined> {
  const { onSince, pausedAt } = await readState(services.db, services, services.clock.now());
  if (!onSince !== !pausedAt) await transact(services, system, followKillSwitch);
  return onSince && (pausedAt ?? onSince);
}

/** Catches up after a restart in which instances with and without `AUTH_DISABLED` overlapped. */
export const watchKillSwitch: Job = {
  name: "watch-kill-switch",
  schedule: "* * * * *",
  async run(services) {
    await settleClocks(services);
  },
};
