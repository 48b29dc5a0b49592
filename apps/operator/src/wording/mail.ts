import { counted } from "./counts";

const causes: [RegExp, string][] = [
  [/^SMTP (552|\d+ \d\.2\.2)/, "Mailbox full"],
  [/^SMTP \d+ \d\.4\.5/, "Sending quota reached"],
  [/^SMTP 53[045]/, "Sign-in to the mail server refused"],
  [/^SMTP (\d+ 5\.1\.(1|2|3|6|10)\b|55[01]( at RCPT TO)?$)|ErrorCode 406/, "Email address refused"],
  [/TLS/, "No secure connection"],
];

export const mail = {
  previews: {
    tab: "Emails",
    title: "Email previews",
    description:
      "Each email that Keyfold sends, in your brand. The details are examples, and the links lead nowhere.",
    email: "Email",
    option: (name: string, forCustomers: boolean): string =>
      `${forCustomers ? "Customers" : "Operators"}: ${name}`,
    language: "Language",
    languages: { en: "English", de: "German", fr: "French", es: "Spanish" },
    englishOnly: "Operators get English only.",
    subject: "Subject:",
    frame: "The email as it arrives",
    plainText: "Show the plain text",
  },
  title: "Undelivered email",
  navigation: "Email",
  description: "A failed email was rejected permanently. Keyfold retries a delayed email for about a day.",
  tabs: { failed: "Failed", delayed: "Delayed" },
  columns: { mail: "To", cause: "Cause", queued: "Queued", actions: "Actions" },
  /** What a mail server's reply means. The reply itself is shown below. */
  cause: (reply: string): string => causes.find(([pattern]) => pattern.test(reply))?.[1] ?? "Not delivered",
  attempts: (count: number): string => counted(count, "attempt"),
  linkDead: "Its link no longer works, so it cannot be sent. They need a new one.",
  retry: "Retry",
  retryLabel: (address: string): string => `Retry the email to ${address}`,
  retried: "The email is queued again.",
  retryAll: {
    hint: "Fixed the cause? Emails whose link has expired are skipped.",
    failed: "Retry all",
    delayed: "Retry all now",
    done: "The emails are queued again.",
  },
  dismiss: "Dismiss",
  dismissLabel: (address: string): string => `Dismiss the email to ${address}`,
  dismissed: "The email will not be sent.",
  empty: {
    failed: { title: "No failed email", body: "Emails that are rejected permanently appear here." },
    delayed: { title: "No delayed email", body: "Nothing is waiting for another attempt." },
  },
};
