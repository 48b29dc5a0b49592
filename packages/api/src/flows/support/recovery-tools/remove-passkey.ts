import { passkeys, sessions } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { customerRealm } from "../../../base/realms";
import { customerAction } from "../../../base/schemas/operator-inputs";
import { audited } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { listPasskeys } from "../../../identity/passkeys/passkey-store";
import { setPasskeysAside } from "../../../identity/passkeys/removed-passkeys";
import { revokeSessions } from "../../../identity/sessions/session-store";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { useTool } from "./use-tool";

/** For a lost or stolen device. `passkey` is the `reference` that the customer's page gives. */
export const removeCustomerPasskey = operatorProcedure("customers:clear-passkeys")
  .input(customerAction.extend({ passkey: z.string().max(200) }))
  .output(audited.extend({ sessionsRevoked: z.number() }))
  .mutation(({ ctx, input }) =>
    useTool(ctx, ctx.actor, "admin_remove_passkey", input, async (change, user) => {
      if (user.status !== "active" && user.status !== "suspended")
        throw new KeyfoldError("account_not_active");
      const held = await listPasskeys(change.tx, customerRealm, user.id);
      const found = held.find(({ id }) => passkeyReference(change.keyring, id) === input.passkey);
      if (!found) throw new KeyfoldError("not_found", { message: "This customer has no such passkey." });
      if (held.length === 1)
        throw new KeyfoldError("last_passkey", {
          message: "This is the customer's only passkey. To leave them with none, clear their passkeys.",
        });

      const sessionsRevoked = await revokeSessions(
        change,
        customerRealm,
        user.id,
        eq(sessions.passkeyId, found.id),
      );
      await setPasskeysAside(change, user, "support", eq(passkeys.id, found.id));
      // Whoever has the device may already have used it to agree to a merge.
      await cancelOpenMerge(change, user.id, "passkeys_cleared");
      await notifyOwner(change, "passkey_removed", user, { label: found.label });
      return { passkey: input.passkey, sessionsRevoked };
    }),
  );
