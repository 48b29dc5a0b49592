import { passkeys } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { audit, userTarget } from "../../../records/audit/audit";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { passkeySummary, summarizePasskey } from "../../../identity/passkeys/passkey-summary";
import { passkeyLabel } from "../../../base/schemas/text";
import { credentialId } from "../../../base/schemas/webauthn";
import { changeOwnAccount } from "../../../identity/sessions/session-store";
import { customerProcedure } from "../../../identity/guards/customer-procedures";

export const renamePasskey = customerProcedure
  .input(z.object({ id: credentialId, label: passkeyLabel }))
  .output(passkeySummary)
  .mutation(({ ctx, input: { id, label } }) =>
    changeOwnAccount(ctx, async (change) => {
      const userId = ctx.session.owner.id;
      const [renamed] = await change.tx
        .update(passkeys)
        .set({ label })
        .where(and(eq(passkeys.id, id), eq(passkeys.ownerId, userId)))
        .returning();
      if (!renamed) throw new KeyfoldError("not_found");
      await audit(change, "passkey.rename", userTarget(userId), {
        passkey: passkeyReference(change.keyring, id),
      });
      return summarizePasskey(renamed);
    }),
  );
