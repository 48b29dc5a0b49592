import type { Language } from "@keyfold/db";
import { z } from "zod";
import type { Config } from "../../../base/config/config";
import { wordsIn } from "../../../base/languages/words";
import { erasePolicies } from "@keyfold/host-data/map/declaration";
import { listPeriods, periodNames } from "./periods";

export const privacyNotice = z.object({
  controller: z.string(),
  contact: z.string().nullable(),
  purposes: z.array(z.string()),
  recipients: z.array(z.string()),
  periods: z.array(
    z.object({
      name: z.enum(periodNames),
      what: z.string(),
      from: z.string(),
      amount: z.number(),
      unit: z.enum(["hour", "day"]),
    }),
  ),
  /** The host app's data: what erasure does to it, why any is kept, and its own period if it has one. */
  tables: z.array(
    z.object({
      label: z.string(),
      erase: z.enum(erasePolicies),
      reason: z.string().nullable(),
      days: z.number().nullable(),
    }),
  ),
});

export type PrivacyNotice = z.output<typeof privacyNotice>;

/** What the operator has written, a table's label included, stays as it is in every language. */
export function describePrivacy(config: Config, language: Language | null): PrivacyNotice {
  const words = wordsIn(language);
  const { controller = config.appName, contact = null, purposes, recipients } = config.privacy;
  return {
    controller,
    contact,
    purposes: [...words.purposes, ...purposes],
    recipients: [...words.recipients, ...recipients],
    periods: listPeriods(config, language),
    tables: config.tables.map(({ label, erase, reason, retention }) => ({
      label,
      erase,
      reason: reason ?? null,
      days: retention?.days ?? null,
    })),
  };
}
