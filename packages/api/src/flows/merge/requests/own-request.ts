import { mergeRequests } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { invalidInput } from "../../../base/errors/keyfold-error";
import { emailAddress } from "../../../base/schemas/email";
import { noInput } from "../../../base/schemas/inputs";
import { acknowledged, isoTime, ok } from "../../../base/schemas/outputs";
import { customerProcedure } from "../../../identity/guards/customer-procedures";
import { limitClient } from "../../../identity/limits/rate-limits";
import { changeOwnAccount } from "../../../identity/sessions/session-store";
import { audit, userTarget } from "../../../records/audit/audit";

/** It never looks the other address up and emails nobody, so it tells the caller nothing about that address. */
export const requestMerge = customerProcedure
  .input(z.object({ email: emailAddress }))
  .output(acknowledged)
  .mutation(async ({ ctx, input: { email } }) => {
    const { id: userId, email: ownEmail } = ctx.session.owner;
    if (email === ownEmail) throw invalidInput("email", "must be the email address of your other account");
    await limitClient(ctx, "request-merge");
    await changeOwnAccount(ctx, async (change) => {
      const set = { otherEmail: email, requestedAt: change.now };
      await change.tx
        .insert(mergeRequests)
        .values({ userId, ...set })
        .onConflictDoUpdate({ target: mergeRequests.userId, set });
      await audit(change, "user.merge_requested", userTarget(userId));
    });
    return ok;
  });

export const getOwnRequest = customerProcedure
  .input(noInput)
  .output(z.object({ otherEmail: z.string(), requestedAt: isoTime }).nullable())
  .query(async ({ ctx: { db, session } }) => {
    const [request] = await db.select().from(mergeRequests).where(eq(mergeRequests.userId, session.owner.id));
    return request ?? null;
  });

export const withdrawRequest = customerProcedure
  .input(noInput)
  .output(acknowledged)
  .mutation(({ ctx }) =>
    changeOwnAccount(ctx, async (change) => {
      const userId = ctx.session.owner.id;
      const ended = await change.tx.delete(mergeRequests).where(eq(mergeRequests.userId, userId)).returning();
      if (ended.length > 0) await audit(change, "user.merge_request_withdrawn", userTarget(userId));
      return ok;
    }),
  );
