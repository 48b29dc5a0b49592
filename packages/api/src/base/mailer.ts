export interface OutgoingMail {
  /** Stable across retries, so that a transport can derive its Message-ID from it. */
  id: string;
  to: string;
  subject: string;
  text: string;
  html: string;
}

export interface Mailer {
  /** Resolves to the provider's id for the message. Throws a `MailError`; any other error is retried. */
  send(mail: OutgoingMail): Promise<{ messageId: string }>;
}

/** The message is stored and logged, so it names a code or a status and never an address. */
export class MailError extends Error {
  override readonly name = "MailError";
  readonly final: boolean;

  constructor(message: string, { final }: { final: boolean }) {
    super(message);
    this.final = final;
  }
}
