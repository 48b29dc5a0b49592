import { invitations, tokens } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { isOpen } from "../../../identity/invitations/invitation-state";
import { limitClient } from "../../../identity/limits/rate-limits";
import { linkToken } from "../../../base/schemas/text";
import { isRowOf } from "../../../identity/tokens/token-secret";
import { invalidToken, isActive } from "../../../identity/tokens/token-store";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import { termsOwed } from "./invitation-terms";

/** What the page shows on opening. It changes nothing, and is a mutation only to keep the token out of URLs. */
export const previewInvitation = visitorProcedure
  .input(z.object({ token: linkToken }))
  .output(z.object({ email: z.string(), name: z.string().nullable(), termsUrl: z.string().nullable() }))
  .mutation(async ({ ctx, input }) => {
    await limitClient(ctx, "check-link");
    const [found] = await ctx.db
      .select({ invitation: invitations })
      .from(tokens)
      .innerJoin(invitations, and(eq(invitations.id, tokens.invitationId), isOpen))
      .where(and(isRowOf(ctx.keyring, input.token), isActive(ctx.clock.now())));
    if (!found) throw invalidToken("no live invitation");
    return { ...found.invitation, termsUrl: termsOwed(ctx.config, found.invitation)?.url ?? null };
  });
