import { join } from "node:path";
import type { Mailer } from "@keyfold/api";
import { prepareDataFolder } from "../data-folder";
import { isLocalhost } from "../settings/origins";
import type { Settings } from "../settings/settings";
import { createLocalInbox, type LocalInbox } from "./local-inbox";
import { createPostmarkMailer } from "./postmark";
import { createSmtpMailer } from "./smtp";

export function openMailer({ mail, dataDir, origins }: Settings): { mailer: Mailer; inbox?: LocalInbox } {
  const { hostname } = new URL(origins[0]);
  if (mail.transport === "smtp")
    return { mailer: createSmtpMailer(mail.url, mail.from, isLocalhost(hostname) ? undefined : hostname) };
  if (mail.transport === "postmark") return { mailer: createPostmarkMailer(mail.token, mail.from) };

  prepareDataFolder(dataDir);
  const inbox = createLocalInbox(join(dataDir, "inbox"));
  return { mailer: inbox, inbox };
}
