import { passkeys, sessions } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { listPasskeys } from "../../../identity/passkeys/passkey-store";
import { credentialId } from "../../../base/schemas/webauthn";
import { changeOwnAccount, revokeSessions } from "../../../identity/sessions/session-store";
import { steppedUpProcedure } from "../../../identity/guards/customer-procedures";
import { setPasskeysAside } from "../../../identity/passkeys/removed-passkeys";

export const removePasskey = steppedUpProcedure
  .input(z.object({ id: credentialId }))
  .output(z.object({ sessionsRevoked: z.number() }))
  .mutation(({ ctx, input: { id } }) =>
    changeOwnAccount(ctx, async (change) => {
      // Under the account's lock, two removals at once cannot each count on the other's passkey remaining.
      const user = await lockExistingUser(change, ctx.session.owner.id);
      const owned = await listPasskeys(change.tx, ctx.realm, user.id);
      const passkey = owned.find((candidate) => candidate.id === id);
      if (!passkey) throw new KeyfoldError("not_found");
      if (owned.length === 1) throw new KeyfoldError("last_passkey");

      const sessionsRevoked = await revokeSessions(change, ctx.realm, user.id, eq(sessions.passkeyId, id));
      await setPasskeysAside(change, user, "session", eq(passkeys.id, id));
      await notifyOwner(change, "passkey_removed", user, { label: passkey.label });
      await audit(change, "passkey.remove", userTarget(user.id), {
        passkey: passkeyReference(change.keyring, id),
        sessionsRevoked,
      });
      return { sessionsRevoked };
    }),
  );
