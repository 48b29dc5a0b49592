import { secondMs } from "../../base/durations";

/** The most that a sign-up's mail can find ahead of it, for each mailing, while mail is getting through. */
export const maxUntried = 25;

/** With those that were put off and await a retry. An outage therefore piles up no more than this. */
export const maxUnsettled = 250;

export const stalledPauseMs = 2 * secondMs;

/** How many more messages a mailing may queue, given its mail that is under way. */
export function roomForBulkMail({ unsettled, putOff }: { unsettled: number; putOff: number }): number {
  return Math.min(maxUntried - (unsettled - putOff), maxUnsettled - unsettled);
}
