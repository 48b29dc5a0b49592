import { type User, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { audit, userTarget } from "../audit/audit";
import type { Change } from "../change";
import { removePasskeys } from "../passkeys/passkey-store";
import { customerRealm } from "../realms";

/** Anyone can type any address, so an unverified sign-up holds no claim to it. */
export const isReplaceable = (user: User): boolean =>
  user.source === "signup" && user.status === "active" && !user.emailVerifiedAt;

export async function discardSignUp(change: Change, user: User): Promise<void> {
  await removePasskeys(change, customerRealm, user.id);
  await change.tx.delete(users).where(eq(users.id, user.id));
  await audit(change, "user.register_replaced", userTarget(user.id));
}
