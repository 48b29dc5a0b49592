import { lockouts, tokens } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import type { Actor, Caller } from "../../../base/change";
import { alertIfManyResets } from "../../../records/alerts/many-resets";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { customerRealm } from "../../../base/realms";
import { type CustomerAction, customerAction } from "../../../base/schemas/operator-inputs";
import { revokeSessions } from "../../../identity/sessions/session-store";
import { hashCode, mintCode } from "../../../identity/tokens/short-codes";
import { issueToken, revokeTokens } from "../../../identity/tokens/token-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { useTool } from "./use-tool";

export const resetAccessOutput = z.object({
  code: z.string(),
  expiresAt: z.iso.datetime(),
  sessionsRevoked: z.number(),
  auditId: z.number(),
});

/** The code is in the result and nowhere else. A new one replaces the last, and comes with fresh tries. */
export async function resetAccess(
  caller: Caller,
  actor: Actor,
  input: CustomerAction,
): Promise<z.output<typeof resetAccessOutput>> {
  const code = mintCode(3);
  const codeHash = await hashCode(code);
  const result = await useTool(caller, actor, "admin_reset_access", input, async (change, user) => {
    if (user.status !== "active") throw new KeyfoldError("account_not_active");
    const sessionsRevoked = await revokeSessions(change, customerRealm, user.id);
    await cancelOpenMerge(change, user.id, "access_reset");
    await revokeTokens(change, eq(tokens.userId, user.id), eq(tokens.purpose, "reset_code"));
    await change.tx.delete(lockouts).where(and(eq(lockouts.ownerId, user.id), eq(lockouts.door, "code")));
    const token = await issueToken(change, {
      purpose: "reset_code",
      userId: user.id,
      sentTo: user.email,
      codeHash,
    });
    const expiresAt = token.expiresAt.toISOString();
    await notifyOwner(change, "access_reset", user, { expiresAt });
    await alertIfManyResets(change);
    return { tokenId: token.id, expiresAt, sessionsRevoked };
  });
  return { code, ...result };
}

export const resetAccessProcedure = operatorProcedure("customers:reset-access")
  .input(customerAction)
  .output(resetAccessOutput)
  .mutation(({ ctx, input }) => resetAccess(ctx, ctx.actor, input));
