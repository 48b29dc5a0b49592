import { type PrivacyRequest, privacyRequests, type Transaction } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import type { Change } from "../../base/change";
import { hourMs, minuteMs } from "../../base/durations";
import { queueJob } from "../../base/jobs";
import { purgeAccountJob } from "../../identity/erasure/queue-purges";

export const requestJobs = { export: "build-export", erasure: purgeAccountJob } as const;

export const attemptPayload = z.object({ requestId: z.guid(), attempt: z.int() });

export const retryPauseMs = (attempts: number): number => Math.min(minuteMs * 2 ** (attempts - 1), hourMs);

/** How a request arrived, when it was not through the app. */
export type Filing = Pick<PrivacyRequest, "channel" | "filedBy" | "receivedAt">;

/** Art. 12(3). Where the next month has no such day, the period ends on its last. */
export function oneMonthAfter(start: Date): Date {
  const due = new Date(start);
  due.setUTCMonth(due.getUTCMonth() + 1);
  if (due.getUTCDate() !== start.getUTCDate()) due.setUTCDate(0);
  return due;
}

/** Of several jobs for one attempt, only the first does the work. */
export function queueAttempt(
  tx: Transaction,
  { id, kind, attempts }: Pick<PrivacyRequest, "id" | "kind" | "attempts">,
  runAt: Date,
): Promise<void> {
  return queueJob(tx, requestJobs[kind], { requestId: id, attempt: attempts }, runAt);
}

export async function openRequest(
  { tx, now }: Change,
  values: Pick<PrivacyRequest, "kind" | "status" | "userId"> & Partial<PrivacyRequest>,
  { receivedAt, ...filing }: Filing = { channel: "app", filedBy: null, receivedAt: now },
): Promise<PrivacyRequest> {
  const nextAttemptAt = values.purgeAt ?? now;
  const [request] = await tx
    .insert(privacyRequests)
    .values({
      ...values,
      ...filing,
      receivedAt,
      dueAt: oneMonthAfter(receivedAt),
      createdAt: now,
      nextAttemptAt,
    })
    .returning();
  if (!request) throw new Error("The request was not stored");
  await queueAttempt(tx, request, nextAttemptAt);
  return request;
}

export async function findOpenRequest(
  { tx }: Change,
  userId: string,
  status: "building" | "scheduled",
): Promise<PrivacyRequest | undefined> {
  const [request] = await tx
    .select()
    .from(privacyRequests)
    .where(and(eq(privacyRequests.userId, userId), eq(privacyRequests.status, status)));
  return request;
}
