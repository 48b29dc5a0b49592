import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { createTransport } from "nodemailer";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { MailError, type Mailer } from "../base/mailer";

export interface ReceivedMail {
  to: string;
  messageId: string;
  subject: string;
  text: string;
  html: string;
  /** The token in the mail's first link, or an empty string. */
  token: string;
}

export interface MailServer {
  url: string;
  mailer: Mailer;
  received: ReceivedMail[];
  /** While set, every recipient is turned down with this SMTP status. */
  refuseWith: number | undefined;
  close(): Promise<void>;
}

/** A real SMTP server on loopback, and a mailer that talks to it. */
export async function startMailServer(onMail?: () => void): Promise<MailServer> {
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: (_address, _session, done) =>
      done(
        server.refuseWith
          ? Object.assign(new Error("Refused"), { responseCode: server.refuseWith })
          : undefined,
      ),
    onData(stream, { envelope }, done) {
      buffer(stream)
        .then((raw) => PostalMime.parse(raw))
        .then(({ messageId = "", subject = "", text = "", html = "" }) => {
          const token = /#token=([\w-]+)/.exec(text)?.[1] ?? "";
          for (const { address } of envelope.rcptTo)
            server.received.push({ to: address, messageId, subject, text, html, token });
          onMail?.();
          done();
        }, done);
    },
  });
  // A sender that is killed in mid-exchange resets its connection.
  smtp.on("error", () => {});
  await new Promise<void>((resolve) => smtp.listen(0, "127.0.0.1", resolve));
  smtp.server.on("connection", (socket) => socket.setNoDelay());
  const { port } = smtp.server.address() as AddressInfo;
  const transport = createTransport({
    host: "127.0.0.1",
    port,
    pool: true,
    maxMessages: Infinity,
  });

  const server: MailServer = {
    url: `smtp://127.0.0.1:${port}`,
    received: [],
    refuseWith: undefined,
    mailer: {
      send: ({ to, subject, text, html }) =>
        transport
          .sendMail({ from: "keyfold@example.com", to, subject, text, html })
          .catch((error: { responseCode?: number }) => {
            throw new MailError(`SMTP ${error.responseCode}`, { final: (error.responseCode ?? 0) >= 500 });
          }),
    },
    close() {
      transport.close();
      return new Promise((resolve) => smtp.close(resolve));
    },
  };
  return server;
}
