import {
  type AuditContext,
  type PrivacyRequest,
  privacyRequests,
  tokens,
  type User,
  users,
} from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { withProof } from "../../../identity/passkeys/assertion/spend-proof";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { linkToken } from "../../../base/schemas/text";
import { assertionResponse } from "../../../base/schemas/webauthn";
import { consumeToken, invalidToken, presentToken, revokeTokens } from "../../../identity/tokens/token-store";
import { requireListener } from "../../../identity/guards/authenticate";
import { baseProcedure } from "../../../identity/guards/base";
import { findOpenRequest } from "../request-store";
import { settleClocks } from "../../../identity/recovery/pause-clocks";
import { customerRealm } from "../../../base/realms";
import { withRequestOptions } from "../../../base/schemas/ceremonies";
import { noInput } from "../../../base/schemas/inputs";
import { assertionOptions } from "../../../identity/passkeys/assertion/challenge";

/** Puts a locked account back as it was before its erasure was asked for, and returns the audit row's id. */
export async function reopenAccount(
  change: Change,
  user: User,
  { id: requestId, statusBefore }: PrivacyRequest,
  context: AuditContext = {},
): Promise<number> {
  const { tx, now } = change;
  await tx
    .update(privacyRequests)
    .set({ status: "cancelled", finishedAt: now, nextAttemptAt: null, lastError: null })
    .where(eq(privacyRequests.id, requestId));
  await tx
    .update(users)
    .set({ status: statusBefore ?? "active" })
    .where(eq(users.id, user.id));
  await revokeTokens(change, eq(tokens.userId, user.id));
  await notifyOwner(change, "erasure_cancelled", user);
  return audit(change, "user.erasure_cancelled", userTarget(user.id), { requestId, ...context });
}

/** Keeping an account opens no session, so the kill switch does not stand in its way. */
const keepingProcedure = baseProcedure.use(({ ctx, next }) => {
  requireListener(ctx, customerRealm);
  return next({ ctx: { realm: customerRealm } });
});

/** The same challenge as `auth.login.options` gives, which the kill switch refuses. */
export const cancelErasureOptions = keepingProcedure
  .input(noInput)
  .output(withRequestOptions)
  .mutation(({ ctx }) => ({ options: assertionOptions(ctx, ctx.realm) }));

/** The link alone is not enough: whoever reads the inbox must not be able to keep an account alive to take it over. */
export const cancelErasure = keepingProcedure
  .input(z.object({ token: linkToken, response: assertionResponse }))
  .output(acknowledged)
  .mutation(async ({ ctx, input: { token: presented, response } }) => {
    // While the kill switch is on, the link is as old as it was when the erasure's clock stopped.
    const pausedAt = await settleClocks(ctx);
    const clock = pausedAt ? { now: () => pausedAt } : ctx.clock;
    const { id: tokenId, userId } = await presentToken({ ...ctx, clock }, presented, ["cancel_erasure"]);
    if (!userId) throw invalidToken("no account");

    await withProof(
      ctx,
      { realm: ctx.realm, response, ownerId: userId, despite: "erasing" },
      async (change) => {
        await consumeToken({ ...change, now: pausedAt ?? change.now }, tokenId);
        const request = await findOpenRequest(change, userId, "scheduled");
        if (!request) throw invalidToken("no erasure is pending");
        await reopenAccount(change, await lockExistingUser(change, userId), request);
      },
    );
    return ok;
  });
