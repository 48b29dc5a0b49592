import { auditLog } from "@keyfold/db";
import { and, eq, gt, or, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { after, dayMs } from "../../base/durations";
import { takeLock } from "../../base/queries/locks";
import { raiseAlert } from "./raise-alert";

const usualResetsPerDay = 10;

/** Whoever corrects an email address can take the account, as with a reset code. */
const isCorrection = and(
  eq(auditLog.action, "user.email_changed"),
  sql`${auditLog.context} @> '{"corrected": true}'`,
);

/** Counts the reset under way, whose audit row comes last. The command line has no id to count by. */
export async function alertIfManyResets(change: Change): Promise<void> {
  const { tx, now } = change;
  const { type, id } = change.actor;
  if (!id) return;
  // Resets that run at the same moment must see each other.
  await takeLock(tx, `access-resets:${id}`);
  const earlier = await tx.$count(
    auditLog,
    and(
      eq(auditLog.actorId, id),
      or(eq(auditLog.action, "admin_reset_access"), isCorrection),
      gt(auditLog.at, after(now, -dayMs)),
    ),
  );
  if (earlier >= usualResetsPerDay)
    await raiseAlert(change, "many_access_resets", { type, id }, { resets: earlier + 1 });
}
