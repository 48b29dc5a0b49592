import { alerts, type AuditContext } from "@keyfold/db";
import { and, eq, gt } from "drizzle-orm";
import { audit, type Target } from "../audit/audit";
import { type Change, system } from "../../base/change";
import { after, hourMs } from "../../base/durations";
import { queueMail } from "../mail/queue-mail";
import { superadminAddresses } from "../mail/superadmin-addresses";
import type { AlertKind } from "../alert-kinds";

/** Of one kind. A stranger can cause some alerts at will, and must not be able to flood a mailbox with them. */
const mailedPerHour = 10;

async function mailSuperadmins(change: Change, kind: AlertKind): Promise<void> {
  for (const to of await superadminAddresses(change.tx)) await queueMail(change, "alert", { to }, { kind });
}

/** Shows in the console and mails the superadmins. False for a repeat: its target has such an alert still open. */
export async function raiseAlert(
  change: Change,
  kind: AlertKind,
  target: Target,
  facts: AuditContext = {},
): Promise<boolean> {
  const { tx, now } = change;
  const [raised] = await tx
    .insert(alerts)
    .values({ kind, targetType: target.type, targetId: target.id, facts, raisedAt: now })
    .onConflictDoNothing()
    .returning({ id: alerts.id });
  if (!raised) return false;

  const lately = await tx.$count(
    alerts,
    and(eq(alerts.kind, kind), gt(alerts.raisedAt, after(now, -hourMs))),
  );
  if (lately <= mailedPerHour) await mailSuperadmins(change, kind);
  await audit({ ...change, actor: system }, "alert.raised", target, { alertId: raised.id, kind });
  return true;
}
