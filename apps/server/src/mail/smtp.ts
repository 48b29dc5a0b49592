import type { Mailer } from "@keyfold/api";
import { createTransport } from "nodemailer";
import { automaticHeaders, messageIdOf, senderDomain } from "./sender";
import { asMailError, type SmtpFailure } from "./smtp-failure";

/** `hostName` is what it greets the server with, unless the URL has a `name`. Some servers refuse a bare IP address. */
export function createSmtpMailer(url: string, from: string, hostName = senderDomain(from)): Mailer {
  // A server that has gone quiet would otherwise hold one of the worker's few slots for minutes.
  const transport = createTransport({
    url,
    name: new URL(url).searchParams.get("name") ?? hostName,
    connectionTimeout: 15_000,
    greetingTimeout: 15_000,
    socketTimeout: 30_000,
  });

  return {
    async send({ id, to, subject, text, html }) {
      const messageId = messageIdOf(id, from);
      try {
        await transport.sendMail({
          from,
          // As an object, so that nothing in the address is read as a list or a name.
          to: { name: "", address: to },
          subject,
          text,
          html,
          messageId,
          headers: automaticHeaders,
        });
      } catch (error) {
        throw asMailError(error as SmtpFailure);
      }
      return { messageId };
    },
  };
}
