import { tokens } from "@keyfold/db";
import { and } from "drizzle-orm";
import { z } from "zod";
import { limitClient } from "../../../identity/limits/rate-limits";
import { linkToken } from "../../../base/schemas/text";
import { isRowOf } from "../../../identity/tokens/token-secret";
import { isActive } from "../../../identity/tokens/token-store";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";

/** What a link's page asks on opening. It changes nothing, and is a mutation only to keep the token out of URLs. */
export const checkLink = visitorProcedure
  .input(z.object({ token: linkToken }))
  .output(z.object({ isActive: z.boolean() }))
  .mutation(async ({ ctx, input }) => {
    // Counted apart, so that opening pages does not use up the presses of their buttons.
    await limitClient(ctx, "check-link");
    const found = await ctx.db.$count(
      tokens,
      and(isRowOf(ctx.keyring, input.token), isActive(ctx.clock.now())),
    );
    return { isActive: found > 0 };
  });
