import { MailError, type Mailer } from "@keyfold/api";
import { createTransport } from "nodemailer";

interface SmtpFailure {
  code?: string;
  command?: string;
  responseCode?: number;
}

export function createSmtpMailer(url: string, from: string): Mailer {
  // A server that has gone quiet would otherwise hold one of the worker's few slots for minutes.
  const transport = createTransport({
    url,
    connectionTimeout: 15_000,
    greetingTimeout: 15_000,
    socketTimeout: 30_000,
  });
  const domain = /@([^@>]+)>?$/.exec(from)?.[1];

  return {
    async send({ id, to, subject, text, html }) {
      const messageId = `<${id}@${domain}>`;
      try {
        await transport.sendMail({
          from,
          // As an object, so that nothing in the address is read as a list or a name.
          to: { name: "", address: to },
          subject,
          text,
          html,
          messageId,
          headers: { "Auto-Submitted": "auto-generated" },
        });
      } catch (error) {
        throw asMailError(error as SmtpFailure);
      }
      return { messageId };
    },
  };
}

/** A refused login or sender is the operator's to fix, so only a 5xx about this recipient or message is final. */
function asMailError({ code, command, responseCode }: SmtpFailure): MailError {
  const aboutThisMessage = command === "RCPT TO" || command === "DATA";
  const step = /^[A-Z]+( [A-Z-]+)?$/.test(command ?? "") ? ` at ${command}` : "";
  return new MailError(`SMTP ${responseCode ?? code ?? "failure"}${step}`, {
    final: aboutThisMessage && responseCode !== undefined && responseCode >= 500,
  });
}
