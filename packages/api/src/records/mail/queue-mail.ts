import { randomUUID } from "node:crypto";
import { mails, type Token, type Transaction, type User } from "@keyfold/db";
import type { Change } from "../../base/change";
import { queueJob } from "../../base/jobs";
import { languageOf } from "../../base/languages/choose-language";
import { isForCustomers, type MailFacts, type MailKind } from "./letters";

export const deliverMailJob = "deliver-mail";

interface Addressing {
  to: string;
  /** The account that the mail is about, which takes it along when it is deleted. */
  userId?: string | null;
  tokenId?: string;
}

type Facts<Kind extends MailKind> = MailFacts<Kind> extends undefined ? [] : [facts: MailFacts<Kind>];

/** `attempt` is how many have been made: of several jobs for one attempt, only the first sends. */
export function queueDelivery(tx: Transaction, mailId: string, attempt: number, runAt: Date): Promise<void> {
  return queueJob(tx, deliverMailJob, { mailId, attempt }, runAt);
}

/** Queues a mail in the change's transaction, and returns its id. */
export async function queueMail<Kind extends MailKind>(
  { tx, now, actor, client }: Change,
  kind: Kind,
  { to, userId, tokenId }: Addressing,
  ...[facts]: Facts<Kind>
): Promise<string> {
  const id = randomUUID();
  // An operator's browser or a host's server says nothing of what the customer reads.
  const isOwnDoing = isForCustomers(kind) && (actor.type === "customer" || actor.type === "anonymous");
  await tx.insert(mails).values({
    id,
    kind,
    recipient: to,
    userId,
    tokenId,
    facts: facts ?? {},
    language: isOwnDoing ? languageOf({ client }) : null,
    createdAt: now,
    nextAttemptAt: now,
  });
  await queueDelivery(tx, id, 0, now);
  return id;
}

/** Mails a token's link to the address that it was issued for. */
export function mailLink<Kind extends MailKind>(
  change: Change,
  kind: Kind,
  token: Token,
  ...facts: Facts<Kind>
): Promise<string> {
  return queueMail(change, kind, { to: token.sentTo, userId: token.userId, tokenId: token.id }, ...facts);
}

/** Tells an account's owner of something, provided that the address is known to be theirs. */
export async function notifyOwner<Kind extends MailKind>(
  change: Change,
  kind: Kind,
  user: User,
  ...facts: Facts<Kind>
): Promise<void> {
  if (user.emailVerifiedAt) await queueMail(change, kind, { to: user.email, userId: user.id }, ...facts);
}
