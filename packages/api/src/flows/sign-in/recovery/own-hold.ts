import { recoveryHolds } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import type { Change } from "../../../base/change";
import { noInput } from "../../../base/schemas/inputs";
import { isoTime } from "../../../base/schemas/outputs";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { customerProcedure, steppedUpProcedure } from "../../../identity/guards/customer-procedures";
import { findPendingRecovery } from "../../../identity/recovery/pending-recovery";
import { changeOwnAccount } from "../../../identity/sessions/session-store";
import { audit, userTarget } from "../../../records/audit/audit";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { readHold } from "./waiting-period";

const hold = z.object({
  enabled: z.boolean(),
  hours: z.number(),
  minimumHours: z.number(),
  enabledHours: z.number(),
});

/** Turns a locked account's own waiting period on or off. Returns whether that changed anything. */
export async function switchHold(change: Change, userId: string, enabled: boolean): Promise<boolean> {
  const { tx, now } = change;
  const changed = enabled
    ? await tx.insert(recoveryHolds).values({ userId, enabledAt: now }).onConflictDoNothing().returning()
    : await tx.delete(recoveryHolds).where(eq(recoveryHolds.userId, userId)).returning();
  if (changed.length === 0) return false;
  await audit(change, enabled ? "user.hold_enabled" : "user.hold_disabled", userTarget(userId));
  return true;
}

export const setHold = steppedUpProcedure
  .input(z.object({ enabled: z.boolean() }))
  .output(hold)
  .mutation(({ ctx, input: { enabled } }) =>
    changeOwnAccount(ctx, async (change) => {
      const user = await lockExistingUser(change, ctx.session.owner.id);
      if (await switchHold(change, user.id, enabled))
        await notifyOwner(change, enabled ? "hold_enabled" : "hold_disabled", user);
      return readHold(change.tx, change.config, user.id);
    }),
  );

/** Apart from the session, whose check is on every request's path. */
export const getRecoveryStatus = customerProcedure
  .input(noInput)
  .output(
    z.object({
      hold,
      pending: z
        .object({ method: z.enum(["link", "code"]), requestedAt: isoTime, pendingUntil: isoTime })
        .nullable(),
    }),
  )
  .query(async ({ ctx: { db, config, session } }) => {
    const pending = await findPendingRecovery(db, session.owner.id);
    return {
      hold: await readHold(db, config, session.owner.id),
      pending: pending
        ? { method: pending.method, requestedAt: pending.createdAt, pendingUntil: pending.dueAt }
        : null,
    };
  });
