/** A mail's words, as plain text. Rendering escapes them. */
export interface Letter {
  subject: string;
  paragraphs: string[];
  code?: string;
  button?: { label: string; url: string };
  /** Small print: how long the link lasts, and what to do if the mail is unexpected. */
  footnotes?: string[];
}

export interface Envelope {
  app: string;
  /** The customer app's origin, and the console's. */
  origin: string;
  consoleOrigin: string;
  /** The link of the mail's token, and how long it lasts in words. Empty if it has none. */
  link: string;
  linkLifetime: string;
  /** A code that was minted for this very sending. */
  code?: string;
}

const timeFormat = new Intl.DateTimeFormat("en-GB", {
  dateStyle: "long",
  timeStyle: "short",
  timeZone: "UTC",
});

export function timeInWords(isoTime: string): string {
  return `${timeFormat.format(new Date(isoTime))} UTC`;
}

export function durationInWords(ms: number): string {
  const minutes = Math.max(1, Math.round(ms / 60_000));
  const hours = Math.round(minutes / 60);
  const [amount, unit] =
    minutes < 120 ? [minutes, "minute"] : hours <= 72 ? [hours, "hour"] : [Math.round(hours / 24), "day"];
  return new Intl.NumberFormat("en-GB", { style: "unit", unit, unitDisplay: "long" }).format(amount);
}
