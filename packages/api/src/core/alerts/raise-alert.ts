import { alerts, type AuditContext, operators } from "@keyfold/db";
import { and, eq, isNotNull } from "drizzle-orm";
import { audit, type Target } from "../audit/audit";
import { type Change, system } from "../change";
import { queueMail } from "../mail/queue-mail";
import type { AlertKind } from "./kinds";

/** Shows in the console and mails the superadmins. While an alert is open, a repeat for its target adds nothing. */
export async function raiseAlert(
  change: Change,
  kind: AlertKind,
  target: Target,
  facts: AuditContext = {},
): Promise<void> {
  const { tx, now } = change;
  const [raised] = await tx
    .insert(alerts)
    .values({ kind, targetType: target.type, targetId: target.id, facts, raisedAt: now })
    .onConflictDoNothing()
    .returning({ id: alerts.id });
  if (!raised) return;

  const superadmins = await tx
    .select({ email: operators.email })
    .from(operators)
    .where(
      and(eq(operators.role, "superadmin"), eq(operators.status, "active"), isNotNull(operators.enrolledAt)),
    );
  for (const { email } of superadmins) await queueMail(change, "alert", { to: email }, { kind });
  await audit({ ...change, actor: system }, "alert.raised", target, { alertId: raised.id, kind });
}
