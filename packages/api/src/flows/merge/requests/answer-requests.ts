import { mergeRequests, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { z } from "zod";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { customerAction } from "../../../base/schemas/operator-inputs";
import { audited, isoTime } from "../../../base/schemas/outputs";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { audit, userTarget } from "../../../records/audit/audit";
import { notifyOwner } from "../../../records/mail/queue-mail";

const requestRow = z.object({
  userId: z.string(),
  email: z.string(),
  otherEmail: z.string(),
  /** Null if no account has that email address. */
  otherUserId: z.string().nullable(),
  requestedAt: isoTime,
});

export const listRequests = operatorProcedure("merges:read")
  .input(pageInput.prefault({}))
  .output(pageOf(requestRow))
  .query(({ ctx: { db }, input }) => {
    const { userId, otherEmail, requestedAt } = mergeRequests;
    const other = alias(users, "other");
    return readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({ userId, email: users.email, otherEmail, otherUserId: other.id, requestedAt })
          .from(mergeRequests)
          .innerJoin(users, eq(users.id, userId))
          .leftJoin(other, eq(other.email, otherEmail))
          .where(where)
          .orderBy(...orderBy)
          .limit(limit),
      { by: [requestedAt, userId], positionOf: (row) => [row.requestedAt, row.userId] },
    );
  });

/** The email gives no cause, since that could tell whether the other address has an account. */
export const declineRequest = operatorProcedure("customers:merge:initiate")
  .input(customerAction)
  .output(audited)
  .mutation(({ ctx, input: { userId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const user = await lockExistingUser(change, userId);
      const ended = await change.tx
        .delete(mergeRequests)
        .where(eq(mergeRequests.userId, user.id))
        .returning();
      if (ended.length === 0)
        throw new KeyfoldError("not_found", { message: "This request is no longer open." });
      await notifyOwner(change, "merge_request_declined", user);
      return { auditId: await audit(change, "user.merge_request_declined", userTarget(user.id), { reason }) };
    }),
  );
