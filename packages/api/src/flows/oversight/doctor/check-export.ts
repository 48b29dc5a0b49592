import { toSource } from "@keyfold/host-data/draft/to-source";
import { findSecrets } from "@keyfold/host-data/draft/secrets";
import { onlyMentions } from "@keyfold/host-data/draft/vocabulary";
import { holdsId, type UserTable } from "@keyfold/host-data/map/user-table";
import type { Finding } from "./finding";

/** What an export would hand to a customer that is probably not theirs to have. */
export function checkExport(declared: UserTable): Finding[] {
  const { name: table, userColumn, owns, export: exported } = declared;
  if (!owns || exported === false) return [];
  const omitted = exported === true ? [] : exported.omit;
  const secrets = findSecrets(declared).filter((column) => !omitted.includes(column));

  const findings: Finding[] = [];
  if (secrets.length > 0)
    findings.push({
      severity: "warning",
      kind: "exported_secret",
      table,
      message: `An export of ${table} includes what looks like a secret: "${secrets.join('", "')}".`,
      remedy: `export: ${toSource({ omit: [...omitted, ...secrets] })},`,
    });
  // Whoever created a row often does own it, so that one is left to the config.
  if (
    holdsId(declared) &&
    !declared.pair &&
    onlyMentions(declared.table, userColumn) &&
    !/^created/i.test(userColumn)
  )
    findings.push({
      severity: "warning",
      kind: "exported_mention",
      table,
      message: `"${userColumn}" of ${table} looks like a mention of a person, who would get someone else's row in their export.`,
      remedy: "owns: false,",
    });
  return findings;
}
