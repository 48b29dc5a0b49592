import { breaches } from "@keyfold/db";
import { and, isNull, lt } from "drizzle-orm";
import { system, transact } from "../../../base/change";
import { hourMs } from "../../../base/durations";
import type { Job } from "../../../base/jobs";
import { auditBreach, saveBreach } from "./breach-record";

const reminderHours = [24, 48, 66, 72];

/** The latest reminder whose time has come, or 0. After an outage, it alone is sent. */
export function reminderDue(awareAt: Date, now: Date): number {
  return reminderHours.findLast((hours) => now.getTime() - awareAt.getTime() >= hours * hourMs) ?? 0;
}

export const remindOnCall: Job = {
  name: "remind-of-breaches",
  schedule: "* * * * *",
  run: (services) =>
    transact(services, system, async (change) => {
      const running = await change.tx
        .select()
        .from(breaches)
        .where(and(isNull(breaches.authorityToldAt), lt(breaches.remindedHours, Math.max(...reminderHours))))
        .for("no key update", { skipLocked: true });

      for (const breach of running) {
        const due = reminderDue(breach.awareAt, change.now);
        if (due <= breach.remindedHours) continue;
        await saveBreach(change, breach.id, { remindedHours: due });
        const hours = Math.floor((change.now.getTime() - breach.awareAt.getTime()) / hourMs);
        await auditBreach(change, "breach.reminder", breach, { hours });
      }
    }),
};
