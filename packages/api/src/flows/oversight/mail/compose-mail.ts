import { type Language, type Mail, tokens } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { durationInWords } from "../../../base/languages/format";
import type { Envelope } from "../../../records/mail/letter";
import { writeLetter } from "../../../records/mail/letters";
import type { OutgoingMail } from "../../../base/mailer";
import { renderLetter } from "../../../records/mail/render-letter";
import type { Services } from "../../../base/services";
import { linkFor } from "../../../identity/tokens/token-secret";
import { isActive } from "../../../identity/tokens/token-store";
import { carriesMergeLink, encloseMergeLink } from "../../merge/merge-mail";
import { mailLanguage } from "./mail-language";

async function liveLink(
  services: Services,
  tokenId: string,
  language: Language,
): Promise<{ link: string; linkLifetime: string } | undefined> {
  const now = services.clock.now();
  const [token] = await services.db
    .select()
    .from(tokens)
    .where(and(eq(tokens.id, tokenId), isActive(now)));
  const link = token && linkFor(services, token);
  return token && link
    ? { link, linkLifetime: durationInWords(token.expiresAt.getTime() - now.getTime(), language) }
    : undefined;
}

async function enclose(
  services: Services,
  mail: Mail,
  language: Language,
): Promise<(Pick<Envelope, "link" | "linkLifetime" | "code"> & { facts?: object }) | undefined> {
  if (carriesMergeLink(mail)) return encloseMergeLink(services, mail);
  return mail.tokenId ? liveLink(services, mail.tokenId, language) : { link: "", linkLifetime: "" };
}

export function writeMail(
  services: Services,
  { kind, facts, language }: { kind: string; facts: unknown; language: Language },
  enclosed: Pick<Envelope, "link" | "linkLifetime" | "code">,
): Pick<OutgoingMail, "subject" | "text" | "html"> {
  const { config, site } = services;
  const envelope = {
    app: config.appName,
    origin: site.customer.origins[0],
    consoleOrigin: site.operator.origins[0],
    ...enclosed,
  };
  return renderLetter(writeLetter(kind, envelope, facts, language), services, language);
}

/** Undefined when the mail's link has died in the meantime, so that there is no point in sending it. */
export async function composeMail(services: Services, mail: Mail): Promise<OutgoingMail | undefined> {
  const language = await mailLanguage(services, mail);
  const enclosed = await enclose(services, mail, language);
  if (!enclosed) return undefined;
  const { facts = mail.facts, ...link } = enclosed;
  return {
    id: mail.id,
    to: mail.recipient,
    ...writeMail(services, { kind: mail.kind, facts, language }, link),
  };
}
