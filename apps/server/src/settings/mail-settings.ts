import { type Environment, readText, refuse } from "./environment";

export type MailSettings =
  | { transport: "inbox" }
  | { transport: "smtp"; url: string; from: string }
  | { transport: "postmark"; token: string; from: string };

const address = String.raw`[^\s@<>,]+@[^\s@<>,]+`;
const sender = new RegExp(String.raw`^(${address}|[^<>\r\n]*<${address}>)$`);

export function readMailSettings(env: Environment, rpId: string): MailSettings {
  const url = readText(env, "SMTP_URL");
  const token = readText(env, "POSTMARK_TOKEN");
  const from = readText(env, "MAIL_FROM");

  if (from !== undefined && !sender.test(from)) {
    refuse("MAIL_FROM", "one address, such as Example <hello@example.com>", from);
  }
  if (url && token) refuse("SMTP_URL", "unset when POSTMARK_TOKEN is set: choose one transport");

  if (url) {
    if (!/^smtps?:\/\/[^/]/.test(url) || !URL.canParse(url)) {
      refuse(
        "SMTP_URL",
        "a URL such as smtps://user:password@mail.example.com:465, with the password URL-encoded",
      );
    }
    return { transport: "smtp", url, from: from ?? `no-reply@${rpId}` };
  }
  if (token) {
    if (!/^[\w-]+$/.test(token)) refuse("POSTMARK_TOKEN", "a Postmark server token");
    return {
      transport: "postmark",
      token,
      from: from ?? refuse("MAIL_FROM", "set to a sender that Postmark has confirmed"),
    };
  }
  return { transport: "inbox" };
}
