const facts: Partial<Record<string, (value: string) => string>> = {
  attempts: (count) => `${count} attempts`,
  cause: (sentence) => sentence,
  failedTries: (count) => `${count} failed attempts`,
  started: (count) => `${count} merges in a day`,
  resets: (count) => `${count} resets in a day`,
  liveTokens: (count) => `${count} live links`,
};

export const alerts = {
  title: "Alerts",
  description: "Unusual activity to review. Superadmins also get them by email.",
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
      body: "Alerts move here once someone acknowledges them.",
    },
  },
};
