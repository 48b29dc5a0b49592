import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { findFreePort } from "../free-port";
import { createSmtpMailer } from "./smtp";

const received = [];
let refusal;
const server = new SMTPServer({
  disabledCommands: ["STARTTLS"],
  disableReverseLookup: true,
  allowInsecureAuth: true,
  onAuth: ({ password }, _session, done) =>
    password === "p@ss" ? done(null, { user: "app" }) : done(new Error("No")),
  onRcptTo({ address }, _session, done) {
    if (refusal?.at === "RCPT TO") return done(refusal.error);
    const responseCode = Number.parseInt(address);
    done(responseCode ? Object.assign(new Error(`Not for ${address}`), { responseCode }) : undefined);
  },
  async onData(stream, { envelope, hostNameAppearsAs }, done) {
    const recipients = envelope.rcptTo.map(({ address }) => address);
    received.push({
      recipients,
      greeting: hostNameAppearsAs,
      ...(await PostalMime.parse(await buffer(stream))),
    });
    done(refusal?.error);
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
      greeting: "example.com",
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

test.each([
  ["RCPT TO", "550 5.1.1 <limit@example.com>: Recipient address rejected: User unknown", true],
  ["RCPT TO", "553 5.1.3 The recipient address is not a valid RFC 5321 address", true],
  ["RCPT TO", "556 5.1.10 Domain does not accept mail", true],
  ["RCPT TO", "550 5.4.1 Recipient address rejected: Access denied", true],
  ["DATA", "550 5.1.1 No such user", true],
  ["RCPT TO", "550 5.4.5 Daily user sending quota exceeded", false],
  ["DATA", "550 5.4.5 Daily user sending quota exceeded", false],
  ["DATA", "554 Message rejected: Email address is not verified", false],
  ["DATA", "550 The from address does not match a verified Sender Identity", false],
  ["RCPT TO", "553 5.7.1 <hello@example.com>: Sender address rejected: not owned by user", false],
  ["RCPT TO", "553 Not allowed", false],
  ["RCPT TO", "550 5.1.0 <hello@example.com>: Sender address rejected: User unknown", false],
  ["RCPT TO", "530 5.7.0 Authentication required", false],
  ["RCPT TO", "554 5.7.1 Relay access denied", false],
  ["RCPT TO", "550 relay not permitted", false],
  ["RCPT TO", "552 5.2.2 Mailbox full", false],
])("at %s, takes %j as final: %s", async (at, reply, final) => {
  refusal = { at, error: Object.assign(new Error(reply.slice(4)), { responseCode: parseInt(reply) }) };
  onTestFinished(() => void (refusal = undefined));
  const codes = /^\d+( \d\.[\d.]+)?/.exec(reply)[0];
  await expect(mailer().send(mail)).rejects.toMatchObject({ message: `SMTP ${codes} at ${at}`, final });
});

test("greets with the name that it is given, or the URL's", async () => {
  const url = `smtp://app:p%40ss@127.0.0.1:${server.server.address().port}`;
  await createSmtpMailer(url, "a@example.com", "id.example.com").send(mail);
  await createSmtpMailer(`${url}?name=out.example.com`, "a@example.com", "id.example.com").send(mail);
  expect(received.slice(-2).map(({ greeting }) => greeting)).toEqual(["id.example.com", "out.example.com"]);
});

test("names the cause of a TLS failure", async () => {
  // Left to itself, this library offers STARTTLS with a certificate that nobody trusts.
  const untrusted = new SMTPServer({ disableReverseLookup: true, logger: false }).on("error", () => {});
  await new Promise((resolve) => untrusted.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => new Promise((resolve) => untrusted.close(resolve)));
  const { port } = untrusted.server.address();
  await expect(mailer("x", port).send(mail)).rejects.toThrow(
    /: TLS certificate (is self-signed|has expired)$/,
  );
  await expect(createSmtpMailer(`smtps://127.0.0.1:${port}`, "a@example.com").send(mail)).rejects.toThrow(
    "use smtp://",
  );
});
