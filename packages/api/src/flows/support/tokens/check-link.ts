import { tokens, users } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { limitClient } from "../../../identity/limits/rate-limits";
import { linkToken } from "../../../base/schemas/text";
import { isRowOf } from "../../../identity/tokens/token-secret";
import { isActive } from "../../../identity/tokens/token-store";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";

/** What a link's page asks on opening. It changes nothing, and is a mutation only to keep the token out of URLs. */
export const checkLink = visitorProcedure
  .input(z.object({ token: linkToken }))
  .output(
    z.object({
      isActive: z.boolean(),
      /** Present when the link makes the first passkey of an account that was set up for its owner. */
      isFirstPasskey: z.literal(true).optional(),
    }),
  )
  .mutation(async ({ ctx, input }) => {
    // Counted apart, so that opening pages does not use up the presses of their buttons.
    await limitClient(ctx, "check-link");
    const [found] = await ctx.db
      .select({ purpose: tokens.purpose, user: { id: users.id, enrolledAt: users.enrolledAt } })
      .from(tokens)
      .leftJoin(users, eq(users.id, tokens.userId))
      .where(and(isRowOf(ctx.keyring, input.token), isActive(ctx.clock.now())));
    const makesPasskey = found?.purpose === "recovery" || found?.purpose === "reset_link";
    if (makesPasskey && found.user && !found.user.enrolledAt) return { isActive: true, isFirstPasskey: true };
    return { isActive: found !== undefined };
  });
