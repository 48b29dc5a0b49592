import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { afterAll, expect, test } from "vitest";
import { findFreePort } from "../free-port";
import { createSmtpMailer } from "./smtp";

const received = [];
const server = new SMTPServer({
  disabledCommands: ["STARTTLS"],
  disableReverseLookup: true,
  allowInsecureAuth: true,
  onAuth: ({ password }, _session, done) =>
    password === "p@ss" ? done(null, { user: "app" }) : done(new Error("No")),
  onRcptTo({ address }, _session, done) {
    const responseCode = Number.parseInt(address);
    done(responseCode ? Object.assign(new Error(`Not for ${address}`), { responseCode }) : undefined);
  },
  async onData(stream, { envelope }, done) {
    const recipients = envelope.rcptTo.map(({ address }) => address);
    received.push({ recipients, ...(await PostalMime.parse(await buffer(stream))) });
    done();
  },
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
afterAll(() => new Promise((resolve) => server.close(resolve)));

const mail = {
  id: "m1",
  to: "ada@example.com",
  subject: "Grüße\r\nBcc: eve@example.com",
  text: "Plain",
  html: "<p>Rich</p>",
};
const mailer = (password = "p%40ss", port = server.server.address().port) =>
  createSmtpMailer(`smtp://app:${password}@127.0.0.1:${port}`, "Acme <hello@example.com>");

test("delivers text and HTML to the one recipient, and returns the message id", async () => {
  expect(await mailer().send(mail)).toEqual({ messageId: "<m1@example.com>" });
  expect(received).toMatchObject([
    {
      recipients: ["ada@example.com"],
      from: { name: "Acme", address: "hello@example.com" },
      messageId: "<m1@example.com>",
      subject: "Grüße Bcc: eve@example.com",
      text: expect.stringContaining("Plain"),
      html: expect.stringContaining("<p>Rich</p>"),
    },
  ]);
});

test.each([
  [550, true],
  [451, false],
])("reports a %i for the recipient as final: %s, without the address", async (code, final) => {
  await expect(mailer().send({ ...mail, to: `${code}@example.com` })).rejects.toMatchObject({
    message: `SMTP ${code} at RCPT TO`,
    final,
  });
});

test("retries a refused login and a server that is down", async () => {
  await expect(mailer("wrong").send(mail)).rejects.toMatchObject({
    message: "SMTP 535 at AUTH PLAIN",
    final: false,
  });
  await expect(mailer("x", await findFreePort()).send(mail)).rejects.toMatchObject({
    name: "MailError",
    final: false,
  });
});
