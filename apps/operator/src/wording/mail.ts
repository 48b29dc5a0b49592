import { counted } from "./counts";

export const mail = {
  title: "Undelivered mail",
  navigation: "Mail",
  description: "Failed mail was refused for good. Delayed mail is tried again by itself, for about a day.",
  tabs: { failed: "Failed", delayed: "Delayed" },
  columns: { mail: "To", cause: "Cause", queued: "Queued", actions: "Actions" },
  /** What a mail server's reply means, where it is about the recipient. The reply itself is shown below. */
  cause: (reply: string): string =>
    /^SMTP 55[013]/.test(reply)
      ? "Address refused"
      : /^SMTP 552/.test(reply)
        ? "Mailbox full"
        : "Not delivered",
  attempts: (count: number): string => counted(count, "attempt"),
  linkDead: "Its link no longer works, so it cannot be sent. They need a new one.",
  retry: "Retry",
  retryLabel: (address: string): string => `Retry the mail to ${address}`,
  retried: "The mail is queued again.",
  dismiss: "Dismiss",
  dismissLabel: (address: string): string => `Dismiss the mail to ${address}`,
  dismissed: "The mail will not be sent.",
  empty: {
    failed: { title: "No failed mail", body: "Mail that is refused for good will show here." },
    delayed: { title: "No delayed mail", body: "Nothing is waiting for another try." },
  },
};
