const facts: Partial<Record<string, (value: string) => string>> = {
  attempts: (count) => `${count} attempts`,
  cause: (sentence) => sentence,
  failedTries: (count) => `${count} failed tries`,
  started: (count) => `${count} merges in a day`,
  resets: (count) => `${count} resets in a day`,
  liveTokens: (count) => `${count} live links`,
};

export const alerts = {
  title: "Alerts",
  description: "Patterns that deserve a look. Superadmins also get them by mail.",
  tabs: { open: "Open", acknowledged: "Acknowledged" },
  columns: { alert: "Alert", raised: "Raised", acknowledged: "Acknowledged by", actions: "Actions" },
  about: "About",
  facts,
  acknowledge: "Acknowledge",
  acknowledgeLabel: (title: string): string => `Acknowledge: ${title}`,
  acknowledged: "Acknowledged.",
  empty: {
    open: { title: "No open alerts", body: "Nothing unusual is waiting for you." },
    acknowledged: {
      title: "No acknowledged alerts",
      body: "Alerts move here once someone has seen to them.",
    },
  },
};
