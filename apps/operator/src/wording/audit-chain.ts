import type { Outputs } from "../api";
import { number } from "./counts";

type Kind = Outputs["operator"]["audit"]["verify"]["problems"][number]["kind"];

const problems: Record<Kind, (id: number) => string> = {
  row_changed: (id) => `Row ${id} was changed`,
  row_removed: (id) => `Row ${id} was removed`,
  row_inserted: (id) => `Row ${id} was inserted`,
  row_misdated: (id) => `Row ${id} was inserted with a false time`,
  batch_changed: (id) => `Batch ${id} was changed or forged`,
  batch_removed: (id) => `Batch ${id} was removed`,
  batch_inserted: (id) => `Batch ${id} was inserted`,
  head_missing: (id) =>
    `Batch ${id} is not the one that the earlier head names, so the log was cut off or rewritten`,
};

export const auditChain = {
  open: "Verify",
  title: "Verify the audit log",
  description:
    "Checks every row against the sealed chain, and names any that was changed, removed or inserted.",
  earlierHead: "An earlier head (optional)",
  earlierHeadHint:
    "From the server’s log or an earlier check. With it, Keyfold also detects rows removed from the end.",
  run: "Verify the log",
  running: "Reading the whole log",
  intact: "The log is intact",
  tampered: "The log has been tampered with",
  counts: (sealed: number, unsealed: number): string =>
    `Rows checked: ${number(sealed)}. Not yet sealed: ${number(unsealed)}.`,
  problems,
  more: (count: number): string => `and ${number(count)} more`,
  earlierHeads: {
    found: "The earlier head is part of the chain.",
    pruned: "The earlier head is too old to compare: its batch has been pruned.",
    missing: "",
  },
  longWait: (rowId: number, hours: number): string =>
    `Row ${rowId} went ${hours} h without a seal. Unless no server was running then, check with an earlier head.`,
  head: "head",
  keepHead: (when: string): string => `The newest head, sealed ${when}. Keep it outside the database.`,
  nothingSealed: "Nothing is sealed yet. The server seals once a minute.",
};
