import { type Executor, invitations, type Language, type Mail, tokens } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { readLanguage } from "../../../base/languages/account-language";
import { isForCustomers } from "../../../records/mail/letters";
import type { Services } from "../../../base/services";

async function invitationLanguage(db: Executor, { kind, tokenId }: Mail): Promise<Language | null> {
  if (kind !== "invitation" || !tokenId) return null;
  const [invitation] = await db
    .select({ language: invitations.language })
    .from(tokens)
    .innerJoin(invitations, eq(invitations.id, tokens.invitationId))
    .where(eq(tokens.id, tokenId));
  return invitation?.language ?? null;
}

/** The account's, else that of the visitor who asked for the mail, else the invitation's, else the default. */
export async function mailLanguage({ db, config }: Services, mail: Mail): Promise<Language> {
  if (!isForCustomers(mail.kind)) return "en";
  const known = (mail.userId ? await readLanguage(db, mail.userId) : null) ?? mail.language;
  return known ?? (await invitationLanguage(db, mail)) ?? config.defaultLanguage;
}
