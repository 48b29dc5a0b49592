import type { Language } from "@keyfold/db";
import { fullTableName, parseTableName } from "@keyfold/host-data/map/table-name";
import { z } from "zod";
import type { Config } from "../../../base/config/config";
import { wordsIn } from "../../../base/languages/words";
import type { Declaration } from "@keyfold/host-data/map/declaration";
import { declareAppUsers } from "@keyfold/host-data/map/host-settings";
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
      erase: z.enum(["delete", "detach", "keep"]),
      reason: z.string().nullable(),
      days: z.number().nullable(),
    }),
  ),
});

export type PrivacyNotice = z.output<typeof privacyNotice>;

/** To the person, a row that is anonymised or reassigned is one that stays with no link to them. */
const fates: Record<Declaration["erase"], PrivacyNotice["tables"][number]["erase"] | null> = {
  delete: "delete",
  keep: "keep",
  detach: "detach",
  anonymise: "detach",
  reassign: "detach",
  // The host app decides what becomes of these rows.
  block: null,
};

/** Whether the line of the table that it hangs from says it all. Give it a label, and it has a line of its own. */
function goesWithParent(table: Declaration, all: Declaration[]): boolean {
  const parent = (table.through ?? table.referencedBy)?.table;
  if (!parent || table.retention || table.label !== parseTableName(table.table).table) return false;
  const sharesFate = (other: Declaration): boolean =>
    fullTableName(other.table) === fullTableName(parent) &&
    fates[other.erase] === fates[table.erase] &&
    other.reason === table.reason;
  return (!table.owns && table.erase !== "keep") || all.some(sharesFate);
}

function describeTables({ appUsers, tables }: Config): PrivacyNotice["tables"] {
  const all = [...(appUsers ? [declareAppUsers(appUsers)] : []), ...tables];
  const entries = all.flatMap((table) => {
    const { label, reason = null, retention } = table;
    const erase = fates[table.erase];
    return erase && !goesWithParent(table, all)
      ? { label, erase, reason, days: retention?.days ?? null }
      : [];
  });
  return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
}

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
    tables: describeTables(config),
  };
}
