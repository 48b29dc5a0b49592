import { passkeys } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { audit, userTarget } from "../../core/audit/audit";
import { KeyfoldError } from "../../core/errors/keyfold-error";
import { passkeyReference } from "../../core/passkeys/passkey-reference";
import { passkeySummary, summarizePasskey } from "../../core/passkeys/passkey-summary";
import { passkeyLabel } from "../../core/schemas/text";
import { credentialId } from "../../core/schemas/webauthn";
import { changeOwnAccount } from "../../core/sessions/session-store";
import { customerProcedure } from "../../core/trpc/customer-procedures";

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
