import { z } from "zod";
import { listPasskeys } from "../../core/passkeys/passkey-store";
import { passkeySummary, summarizePasskey } from "../../core/passkeys/passkey-summary";
import { noInput } from "../../core/schemas/inputs";
import { customerProcedure } from "../../core/trpc/customer-procedures";

export const listOwnPasskeys = customerProcedure
  .input(noInput)
  .output(z.array(passkeySummary))
  .query(async ({ ctx }) =>
    (await listPasskeys(ctx.db, ctx.realm, ctx.session.owner.id)).map(summarizePasskey),
  );
