import { type AuditContext, databaseFailure, type User, users } from "@keyfold/db";
import { audit, userTarget } from "../../records/audit/audit";
import type { Change } from "../../base/change";
import { after, hourMs } from "../../base/durations";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import { mailLink } from "../../records/mail/queue-mail";
import { lineOfText } from "../../base/schemas/text";
import { issueToken } from "../tokens/token-store";
import { lockClaimant } from "../accounts/reserved-addresses";
import { replaceSignUp } from "./unverified-sign-up";

export const externalId = lineOfText(255);

type NewAccount = Pick<User, "email" | "displayName" | "source"> &
  Partial<Pick<User, "role" | "externalId" | "language" | "emailVerifiedAt" | "createdAt">>;

/** For `catch` on a write of `externalId`, where the unique index is the guard. */
export function explainExternalIdClash(error: unknown): never {
  if (databaseFailure(error)?.constraint !== "users_external_id_unique") throw error;
  throw new KeyfoldError("external_id_in_use", { details: { field: "externalId" } });
}

export function creationFacts(user: Pick<User, "source" | "role" | "emailVerifiedAt">): AuditContext {
  return { source: user.source, role: user.role, emailVerified: user.emailVerifiedAt !== null };
}

/** An account without a passkey, on another system's word. It displaces an unverified sign-up, and nothing else. */
export async function createAccount(change: Change, account: NewAccount): Promise<User> {
  const holder = await lockClaimant(change, account.email);
  if (holder && !(await replaceSignUp(change, holder))) throw new KeyfoldError("address_in_use");

  const [user] = await change.tx
    .insert(users)
    .values({ createdAt: change.now, ...account })
    .returning()
    .catch(explainExternalIdClash);
  if (!user) throw new Error("The account was not stored");
  await audit(change, "user.created", userTarget(user.id), creationFacts(user));
  return user;
}

/** The link is only ever mailed, so whoever made the account cannot enrol in the person's place. */
export async function mailEnrolmentLink(change: Change, { id, email }: User): Promise<void> {
  const expiresAt = after(change.now, change.config.lifetimes.invitationHours * hourMs);
  const token = await issueToken(change, { purpose: "reset_link", userId: id, sentTo: email, expiresAt });
  await mailLink(change, "account_created", token);
}
