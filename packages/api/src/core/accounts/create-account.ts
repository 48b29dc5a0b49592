import { databaseFailure, type User, users } from "@keyfold/db";
import { audit, userTarget } from "../audit/audit";
import type { Change } from "../change";
import { KeyfoldError } from "../errors/keyfold-error";
import { lineOfText } from "../schemas/text";
import { lockAddress } from "./lock-account";
import { replaceSignUp } from "./unverified-sign-up";

export const externalId = lineOfText(255);

export type NewAccount = Pick<User, "email" | "displayName" | "source"> &
  Partial<Pick<User, "role" | "externalId" | "emailVerifiedAt" | "createdAt">>;

/** For `catch` on a write of `externalId`, where the unique index is the guard. */
export function explainExternalIdClash(error: unknown): never {
  if (databaseFailure(error)?.constraint !== "users_external_id_unique") throw error;
  throw new KeyfoldError("external_id_in_use", { details: { field: "externalId" } });
}

/** An account without a passkey, on another system's word. It displaces an unverified sign-up, and nothing else. */
export async function createAccount(change: Change, account: NewAccount): Promise<User> {
  const holder = await lockAddress(change, account.email);
  if (holder && !(await replaceSignUp(change, holder))) throw new KeyfoldError("address_in_use");

  const [user] = await change.tx
    .insert(users)
    .values({ createdAt: change.now, ...account })
    .returning()
    .catch(explainExternalIdClash);
  if (!user) throw new Error("The account was not stored");
  const facts = { source: user.source, role: user.role, emailVerified: user.emailVerifiedAt !== null };
  await audit(change, "user.created", userTarget(user.id), facts);
  return user;
}
