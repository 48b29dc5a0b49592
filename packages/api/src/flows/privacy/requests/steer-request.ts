import { type PrivacyRequest, privacyRequests, type User } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockUser } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { audited } from "../../../base/schemas/outputs";
import { linesOfText } from "../../../base/schemas/text";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { reopenAccount } from "../erasure/cancel-erasure";
import { findOpenRequest, queueAttempt } from "../request-store";

/** Locks the account and then its request, in the order that a purge does. */
async function lockRequest(change: Change, id: string): Promise<{ request: PrivacyRequest; user: User }> {
  const read = () => change.tx.select().from(privacyRequests).where(eq(privacyRequests.id, id));
  const [seen] = await read();
  if (!seen) throw new KeyfoldError("not_found");
  const user = seen.userId ? await lockUser(change, seen.userId) : undefined;
  const [request] = await read().for("update");
  if (!user || !request) throw new KeyfoldError("request_finished");
  return { request, user };
}

/** Runs a failed export or a failing purge now, once its cause is put right. */
export const retryRequest = operatorProcedure("privacy:manage")
  .input(z.object({ requestId: z.guid() }))
  .output(audited)
  .mutation(({ ctx, input: { requestId } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { tx, now } = change;
      const { request, user } = await lockRequest(change, requestId);
      const failingPurge = request.status === "scheduled" && request.lastError !== null;
      const failedExport =
        request.status === "failed" && !(await findOpenRequest(change, user.id, "building"));
      if (!failingPurge && !failedExport) throw new KeyfoldError("request_finished");

      await tx
        .update(privacyRequests)
        .set({ nextAttemptAt: now, ...(failedExport && { status: "building", lastError: null }) })
        .where(eq(privacyRequests.id, requestId));
      await queueAttempt(tx, request, now);
      return { auditId: await audit(change, "privacy.request_retried", userTarget(user.id), { requestId }) };
    }),
  );

/** For an owner who has lost the link or their passkeys, or an erasure that was filed by mistake. */
export const cancelRequest = operatorProcedure("privacy:manage")
  .input(z.object({ requestId: z.guid(), reason: linesOfText(500) }))
  .output(audited)
  .mutation(({ ctx, input: { requestId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { request, user } = await lockRequest(change, requestId);
      if (request.status !== "scheduled") throw new KeyfoldError("request_finished");
      return { auditId: await reopenAccount(change, user, request, { reason }) };
    }),
  );
