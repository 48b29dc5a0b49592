import { z } from "zod";

const amount = (fallback: number) => z.number().positive().max(10_000).default(fallback);

function compiles(pattern: string): boolean {
  try {
    return new RegExp(pattern) instanceof RegExp;
  } catch {
    return false;
  }
}

export const mergeSettingsSchema = z
  .strictObject({
    codeHours: amount(24),
    reminderHours: amount(12),
    reversalDays: amount(14),
    holdHours: amount(24),
    /** A ticket reference that does not match it in full is accepted, and raises an alert. */
    ticketPattern: z.string().refine(compiles, "must be a regular expression, such as SUP-[0-9]+").optional(),
  })
  .refine(({ codeHours, reminderHours }) => reminderHours < codeHours, {
    path: ["reminderHours"],
    error: "must be less than codeHours",
  });
