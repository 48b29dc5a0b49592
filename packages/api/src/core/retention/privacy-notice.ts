import { z } from "zod";
import type { Config } from "../config";
import { erasePolicies } from "../tables/declaration";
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

export function describePrivacy(config: Config): PrivacyNotice {
  const { controller = config.appName, contact = null, purposes, recipients } = config.privacy;
  return {
    controller,
    contact,
    purposes: [
      "To sign you in, and to help you back in if you lose a passkey.",
      "To keep your account secure, and to show what was done to it.",
      ...purposes,
    ],
    recipients: ["The service that delivers our mail to you.", ...recipients],
    periods: listPeriods(config),
    tables: config.tables.map(({ label, erase, reason, retention }) => ({
      label,
      erase,
      reason: reason ?? null,
      days: retention?.days ?? null,
    })),
  };
}
