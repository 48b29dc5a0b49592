import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { beginEnrolment } from "../../core/passkeys/enrolment";
import { linkToken } from "../../core/schemas/text";
import { creationOptions } from "../../core/schemas/webauthn";
import { requireHolder } from "../../core/tokens/token-holder";
import { presentToken } from "../../core/tokens/token-store";
import { visitorProcedure } from "../../core/trpc/customer-procedures";

export const beginRecovery = visitorProcedure
  .input(z.object({ token: linkToken }))
  .output(z.object({ options: creationOptions }))
  .mutation(async ({ ctx, input }) => {
    const token = await presentToken(ctx, input.token, ["recovery"]);
    const [user] = token.userId ? await ctx.db.select().from(users).where(eq(users.id, token.userId)) : [];
    const owner = requireHolder(user, token);
    // Nothing is excluded: the old passkeys are about to go, and one of them may sit in this very authenticator.
    return {
      options: await beginEnrolment(ctx, { realm: ctx.realm, purpose: "recovery", owner, tokenId: token.id }),
    };
  });
