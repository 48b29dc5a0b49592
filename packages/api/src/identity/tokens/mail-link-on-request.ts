import type { User } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { z } from "zod";
import { emailAddress } from "../../base/schemas/email";
import { lockAddress } from "../accounts/lock-account";
import { addressTarget, audit, userTarget } from "../../records/audit/audit";
import { anonymous, type Change, transact } from "../../base/change";
import { limitAddress } from "../limits/rate-limits";
import { mailLink } from "../../records/mail/queue-mail";
import type { Context } from "../../base/request/context";
import { issueToken } from "./token-store";

/** `watchId` is a random id of the caller's choice, for `auth.link.wasUsed`. */
export const linkRequestInput = z.object({ email: emailAddress, watchId: z.guid().optional() });

interface LinkRequest extends z.output<typeof linkRequestInput> {
  purpose: "verify_email" | "recovery";
  action: string;
  qualifies: (user: User) => boolean;
}

const nobody = { sentTo: "nobody@example.invalid" };

/**
 * Anyone may ask for a link to any address, so the time taken must not tell whether one is due. When none is, the
 * same rows are written and then rolled back.
 */
export async function mailOrRehearse(
  { tx }: Change,
  isDue: boolean,
  mail: () => Promise<unknown>,
): Promise<void> {
  await tx.execute(sql`savepoint link`);
  await mail();
  await tx.execute(isDue ? sql`release savepoint link` : sql`rollback to savepoint link`);
}

export async function mailLinkOnRequest(
  ctx: Context,
  { email, watchId, purpose, action, qualifies }: LinkRequest,
): Promise<void> {
  await limitAddress(ctx, purpose, email);
  await transact(ctx, anonymous, async (change) => {
    const user = await lockAddress(change, email);
    const mailed = user?.status === "active" && qualifies(user);
    const holder = mailed ? { userId: user.id, sentTo: email } : nobody;
    const kind = purpose === "recovery" && mailed && !user.enrolledAt ? "first_passkey" : purpose;
    await mailOrRehearse(change, mailed, async () =>
      mailLink(change, kind, await issueToken(change, { purpose, watchId, ...holder })),
    );
    await audit(change, action, user ? userTarget(user.id) : addressTarget(change.keyring, email), {
      mailed,
    });
  });
}
