import { z } from "zod";
import { lineOfText } from "../schemas/text";

const whole = (fallback: number) => z.int().positive().max(36_500).default(fallback);

export const retentionSchema = z.strictObject({
  auditDays: whole(730),
  sessionDays: whole(30),
  exportDays: whole(7),
  tokenHours: whole(24),
  unverifiedDays: whole(7),
  invitationDays: whole(90),
  erasureDays: whole(30),
  mergedDays: whole(90),
  mergeRequestDays: whole(30),
  mailDays: whole(30),
  dormantPasskeyDays: whole(14),
  reservedEmailDays: whole(7),
  formerEmailDays: whole(90),
  disputeDays: whole(365),
  retiredPasskeyDays: whole(365),
  alertDays: whole(90),
  requestDays: whole(730),
});

/** What Art. 15 has the controller tell a person, and Keyfold cannot know. */
export const privacyNoticeSchema = z.strictObject({
  controller: lineOfText(300).optional(),
  contact: lineOfText(300).optional(),
  purposes: z.array(lineOfText(500)).default([]),
  recipients: z.array(lineOfText(500)).default([]),
});
