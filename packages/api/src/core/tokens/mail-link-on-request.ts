import type { User } from "@keyfold/db";
import { lockAddress } from "../accounts/lock-account";
import { addressTarget, audit, userTarget } from "../audit/audit";
import { anonymous, transact } from "../change";
import { mailLink } from "../mail/queue-mail";
import { limitAddress } from "../rate-limits";
import type { Context } from "../request/context";
import { issueToken } from "./token-store";

interface LinkRequest {
  email: string;
  purpose: "verify_email" | "recovery";
  action: string;
  qualifies: (user: User) => boolean;
}

/** Anyone may ask for any address. The call counts, locks and commits alike whether or not a mail goes out. */
export async function mailLinkOnRequest(
  ctx: Context,
  { email, purpose, action, qualifies }: LinkRequest,
): Promise<void> {
  await limitAddress(ctx, purpose, email);
  await transact(ctx, anonymous, async (change) => {
    const user = await lockAddress(change, email);
    const mailed = user?.status === "active" && qualifies(user);
    if (mailed)
      await mailLink(change, purpose, await issueToken(change, { purpose, userId: user.id, sentTo: email }));
    await audit(change, action, user ? userTarget(user.id) : addressTarget(change.keyring, email), {
      mailed,
    });
  });
}
