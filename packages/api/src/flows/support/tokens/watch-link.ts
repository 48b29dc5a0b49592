import { tokens } from "@keyfold/db";
import { and, eq, isNotNull } from "drizzle-orm";
import { z } from "zod";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";

/**
 * What the page that says "Check your email" keeps asking. A link that was never sent answers as an unused one
 * does, so this tells nothing about an address until its owner uses the very link that the caller asked for.
 */
export const wasLinkUsed = visitorProcedure
  .input(z.object({ watchId: z.guid() }))
  .output(z.object({ wasUsed: z.boolean() }))
  .query(async ({ ctx, input }) => {
    const used = and(eq(tokens.watchId, input.watchId), isNotNull(tokens.consumedAt));
    return { wasUsed: (await ctx.db.$count(tokens, used)) > 0 };
  });
