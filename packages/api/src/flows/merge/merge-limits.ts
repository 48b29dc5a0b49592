import type { Change } from "../../base/change";
import { after, hourMs } from "../../base/durations";

export const triesPerCode = 10;
export const resendsPerMerge = 5;

/** Beyond these, an alert is raised. */
export const usualFailedTries = 5;
export const usualMergesPerDay = 10;

export function codeDeadlines({ now, config }: Change): { expiresAt: Date; remindAt: Date } {
  return {
    expiresAt: after(now, config.merge.codeHours * hourMs),
    remindAt: after(now, config.merge.reminderHours * hourMs),
  };
}
