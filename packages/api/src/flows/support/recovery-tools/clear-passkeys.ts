import { z } from "zod";
import type { Actor, Caller } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { markEnrolled } from "../../../identity/passkeys/passkey-store";
import { customerRealm } from "../../../base/realms";
import { customerAction } from "../../../base/schemas/operator-inputs";
import { revokeSessions } from "../../../identity/sessions/session-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { useTool } from "./use-tool";
import { dropPendingRecovery } from "../../../identity/recovery/pending-recovery";
import { setPasskeysAside } from "../../../identity/passkeys/removed-passkeys";

export const clearPasskeysInput = customerAction.extend({ endSessions: z.boolean().optional() });
export const clearPasskeysOutput = z.object({
  wasEnabled: z.boolean(),
  passkeysRemoved: z.number(),
  sessionsRevoked: z.number(),
  auditId: z.number(),
});

export function clearPasskeys(
  caller: Caller,
  actor: Actor,
  input: z.output<typeof clearPasskeysInput>,
): Promise<z.output<typeof clearPasskeysOutput>> {
  return useTool(caller, actor, "admin_clear_passkeys", input, async (change, user) => {
    // Cancelling an erasure takes one of these passkeys.
    if (user.status === "erasing" || user.status === "merged") throw new KeyfoldError("account_not_active");
    const sessionsRevoked = input.endSessions ? await revokeSessions(change, customerRealm, user.id) : 0;
    const { length: passkeysRemoved } = await setPasskeysAside(change, user, "support");
    await dropPendingRecovery(change, user.id, "passkeys_cleared");
    await cancelOpenMerge(change, user.id, "passkeys_cleared");
    if (passkeysRemoved > 0) {
      // However its passkeys arrived, this account must never pass for a ghost.
      await markEnrolled(change, customerRealm, user.id);
      await notifyOwner(change, "passkeys_cleared", user);
    }
    return { wasEnabled: passkeysRemoved > 0, passkeysRemoved, sessionsRevoked };
  });
}

export const clearPasskeysProcedure = operatorProcedure("customers:clear-passkeys")
  .input(clearPasskeysInput)
  .output(clearPasskeysOutput)
  .mutation(({ ctx, input }) => clearPasskeys(ctx, ctx.actor, input));
