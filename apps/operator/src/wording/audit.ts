import { isolate } from "@keyfold/ui";
import { auditSentences } from "./audit-sentences";

const things: Partial<Record<string, string>> = {
  anonymous: "a visitor",
  system: "the system",
  cli: "the command line",
  service: "one of your apps",
  client: "an app",
  operator: "a former operator",
  address: "an email address with no account",
  token: "a link",
  merge: "a merge",
  /** On a merge's own page. */
  this_merge: "the merge",
  audit_chain: "the audit log",
  mail: "someone without an account",
};

export const audit = {
  title: "Audit log",
  description: "Every change and every refusal, newest first. Reading the log is itself recorded.",
  columns: { event: "What happened", time: "When" },
  filters: {
    action: "Action",
    actor: "Done by (email or ID)",
    target: "About (email or ID)",
    hint: "Search by an ID or a customer’s full email address. For an operator, follow their name in a row.",
    from: "From",
    to: "To",
  },
  oneRow: (id: string): string => `Showing only row ${id}.`,
  showAll: "Show the whole log",
  download: { label: "Download", csv: "As CSV", json: "As JSON" },
  details: (action: string, id: number): string => `${action} · row ${id}`,
  reason: (reason: string): string => `Reason: ${isolate(reason)}`,
  sameActor: "Everything they did",
  sameTarget: "Everything about them or it",
  empty: { title: "Nothing is recorded yet", body: "Sign-ups, sign-ins and changes will show here." },
  sentences: auditSentences,
  /** For an action with no sentence. `{action}` is its name, set in words. */
  fallback: { withTarget: "{action}, by {actor}, concerning {target}", alone: "{action}, by {actor}" },
  parties: {
    things,
    other: (type: string): string => `${/^[aeiou]/.test(type) ? "an" : "a"} ${type.replaceAll("_", " ")}`,
    flag: (name: string): string => `the flag ${name}`,
    group: (name: string): string => `the group ${name}`,
    network: (prefix: string): string => `the network ${prefix}`,
    erased: "someone whose account has been erased",
    removed: "an account that no longer exists",
    unknown: "someone unknown",
  },
  values: { on: "on", off: "off", entries: (count: number): string => `a list of ${count}` },
};
