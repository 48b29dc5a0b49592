import { Fragment, type ReactNode } from "react";
import type { Outputs } from "../../../api";
import { words } from "../../../wording";
import { capitalised, PartyName } from "../../../people/party-name";

export type AuditRow = Outputs["operator"]["audit"]["list"]["items"][number];

const { sentences, fallback, values } = words.audit;

/** "merge.code_sent" reads "Merge code sent". */
export const nameInWords = (name: string): string => capitalised(name.replace(/[._]/g, " "));

function valueInWords(value: unknown): string {
  if (typeof value === "boolean") return value ? values.on : values.off;
  if (typeof value === "string") return value;
  const entries = (value as { entries?: unknown } | null | undefined)?.entries;
  return typeof entries === "number" ? values.entries(entries) : (JSON.stringify(value) ?? "…");
}

function fill(row: AuditRow, name: string, opensSentence: boolean): ReactNode {
  if (name === "action") return nameInWords(row.action);
  const party = name === "actor" || name === "target" ? row[name] : row.mentions[name];
  if (party !== undefined) return <PartyName party={party} opensSentence={opensSentence} />;
  return <bdi>{valueInWords(row.context[name])}</bdi>;
}

/** Who did what to whom. */
export function AuditSentence({ row }: { row: AuditRow }): ReactNode {
  const sentence = sentences[row.action] ?? (row.target ? fallback.withTarget : fallback.alone);
  // Splitting on a group leaves the placeholders' names at the odd places.
  return sentence
    .split(/\{(\w+)\}/)
    .map((part, at, [opening]) => (
      <Fragment key={at}>{at % 2 === 0 ? part : fill(row, part, at === 1 && !opening)}</Fragment>
    ));
}
