import type { Outputs } from "../api";

type Kind = Outputs["operator"]["overview"]["attention"][number]["kind"];

const attention: Record<Kind, { title: string; advice: string }> = {
  breach_clocks: {
    title: "Breaches to report",
    advice: "These have not been reported to the authority yet.",
  },
  auth_disabled: { title: "Sign-in is switched off", advice: "No customer can sign in or sign up." },
  disputes: { title: "Open disputes", advice: "These accounts stay suspended until an admin decides." },
  merge_requests: { title: "Requests for a merge", advice: "These customers asked to merge two accounts." },
  alerts: { title: "Open alerts", advice: "Nobody has acknowledged these yet." },
  privacy_requests: {
    title: "Privacy requests",
    advice: "These are failing, or past their one-month deadline.",
  },
  undeclared_tables: {
    title: "Tables that are undeclared or hidden",
    advice:
      "Merge, erasure and ghost reset cannot run until this is fixed. Run keyfold doctor on the server.",
  },
  unmapped_tables: {
    title: "Unmapped tables",
    advice: "Export, erasure and merge do not cover these. Declare or ignore each one in the config.",
  },
  failed_mail: { title: "Failed email", advice: "These messages never arrived." },
  failed_webhooks: {
    title: "Undelivered webhooks",
    advice: "A receiver keeps rejecting these. Fix it, then replay them.",
  },
  delayed_mail: {
    title: "Delayed email",
    advice: "The mail server is not accepting these. Keyfold keeps trying.",
  },
  ghosts: { title: "Ghosts", advice: "They were invited or given an account, but never created a passkey." },
  lockouts: { title: "Locked-out customers", advice: "A lock expires by itself, or an admin can clear it." },
};

export const overview = {
  title: "Overview",
  description: "What needs attention, and how sign-in is going.",
  attention: {
    title: "Needs attention",
    kinds: attention,
    atLeast: (count: string): string => `${count}+`,
    due: (when: string): string => `Earliest deadline ${when}`,
    more: (count: string): string => `and ${count} more`,
    open: "Review",
    clear: "Nothing needs attention.",
  },
  activity: {
    title: "Activity",
    note: "Customers only, by day in UTC.",
    period: "Period",
    days: (count: number): string => `Last ${count} days`,
    series: { signUps: "Sign-ups", signIns: "Sign-ins", failures: "Failed sign-ins" },
    today: (count: string): string => `${count} today`,
    onDay: (count: string, day: string): string => `${count} on ${day}`,
    summary: (series: string, peak: string, day: string): string =>
      `${series} by day. The most was ${peak}, on ${day}.`,
    none: (series: string): string => `${series} by day. There were none.`,
    showTable: "Show the figures as a table",
    day: "Day",
  },
};
