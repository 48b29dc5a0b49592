import type { User } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { lockAddress } from "../accounts/lock-account";
import { addressTarget, audit, userTarget } from "../audit/audit";
import { anonymous, transact } from "../change";
import { mailLink } from "../mail/queue-mail";
import { limitAddress } from "../limits/rate-limits";
import type { Context } from "../request/context";
import { issueToken } from "./token-store";

interface LinkRequest {
  email: string;
  purpose: "verify_email" | "recovery";
  action: string;
  qualifies: (user: User) => boolean;
}

const nobody = { sentTo: "nobody@example.invalid" };

/**
 * Anyone may ask for any address, so the time taken must not tell whether it has an account. When no mail is
 * due, the same rows are written for nobody and rolled back.
 */
export async function mailLinkOnRequest(
  ctx: Context,
  { email, purpose, action, qualifies }: LinkRequest,
): Promise<void> {
  await limitAddress(ctx, purpose, email);
  await transact(ctx, anonymous, async (change) => {
    const user = await lockAddress(change, email);
    const mailed = user?.status === "active" && qualifies(user);
    const holder = mailed ? { userId: user.id, sentTo: email } : nobody;
    await change.tx.execute(sql`savepoint link`);
    await mailLink(change, purpose, await issueToken(change, { purpose, ...holder }));
    await change.tx.execute(mailed ? sql`release savepoint link` : sql`rollback to savepoint link`);
    await audit(change, action, user ? userTarget(user.id) : addressTarget(change.keyring, email), {
      mailed,
    });
  });
}
