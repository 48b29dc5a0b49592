import { z } from "zod";
import { listPasskeys } from "../../../identity/passkeys/passkey-store";
import { passkeySummary, summarizePasskey } from "../../../identity/passkeys/passkey-summary";
import { noInput } from "../../../base/schemas/inputs";
import { customerProcedure } from "../../../identity/guards/customer-procedures";

export const listOwnPasskeys = customerProcedure
  .input(noInput)
  .output(z.array(passkeySummary))
  .query(async ({ ctx }) =>
    (await listPasskeys(ctx.db, ctx.realm, ctx.session.owner.id)).map(summarizePasskey),
  );
