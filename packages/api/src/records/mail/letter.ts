/** A mail's words, as plain text. Rendering escapes them. */
export interface Letter {
  subject: string;
  paragraphs: string[];
  code?: string;
  /** A way out is drawn quietly, so that nobody takes it for the next step. */
  button?: { label: string; url: string; isWayOut?: boolean };
  /** A way out that stands beside the button. */
  wayOut?: { label: string; url: string };
  /** Set on a customer's letter, which ends with the links to support and to the privacy notice. */
  isForCustomer?: boolean;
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
