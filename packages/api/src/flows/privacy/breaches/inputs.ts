import { breachDataKinds } from "@keyfold/db";
import { z } from "zod";
import { after, minuteMs } from "../../../base/durations";
import { invalidInput } from "../../../base/errors/keyfold-error";
import { lineOfText, linesOfText } from "../../../base/schemas/text";

export const breachId = z.object({ breachId: z.guid() });

export const pastTime = z.iso.datetime({ offset: true, error: "must be an ISO 8601 time with its offset" });

/** An operator's clock may run a little ahead of the server's. */
export function readPastTime(field: string, text: string, now: Date): Date {
  const time = new Date(text);
  if (time > after(now, 5 * minuteMs)) throw invalidInput(field, "must not be in the future");
  if (time.getUTCFullYear() < 2000) throw invalidInput(field, "must not be before the year 2000");
  return time < now ? time : now;
}

const customers = z.array(lineOfText(254)).min(1, "must name at least one customer").max(5000);

export const affectedInput = z.discriminatedUnion("scope", [
  z.object({ scope: z.enum(["everyone", "unknown"]) }),
  /** Addresses or ids. With `add`, they join the list instead of replacing it. */
  z.object({ scope: z.literal("listed"), customers, add: z.boolean().optional() }),
]);

/** Null clears one. */
const laterText = linesOfText(4000).nullish();

export const breachFields = z.object({
  title: lineOfText(200),
  description: linesOfText(4000),
  awareAt: pastTime,
  dataKinds: z
    .array(z.enum(breachDataKinds))
    .min(1, "must name at least one kind of data")
    .transform((chosen) => breachDataKinds.filter((kind) => chosen.includes(kind)))
    .pipe(z.array(z.enum(breachDataKinds))),
  affected: affectedInput,
  recordCount: z.int().min(0).max(2_000_000_000).nullish(),
  contact: linesOfText(500).nullish(),
  consequences: laterText,
  measures: laterText,
  delayReasons: laterText,
  customerMessage: laterText,
});
