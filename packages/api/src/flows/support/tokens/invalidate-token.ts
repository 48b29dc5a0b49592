import { invitations, tokens } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockAddress } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { operatorReason } from "../../../base/schemas/operator-inputs";
import { audited } from "../../../base/schemas/outputs";
import { revokeTokens } from "../../../identity/tokens/token-store";
import { operatorProcedure, requirePermission } from "../../../identity/guards/operator-procedures";

export const invalidateToken = operatorProcedure("tokens:invalidate")
  .input(z.object({ id: z.guid(), reason: operatorReason.optional() }))
  .output(audited)
  .mutation(async ({ ctx, path, input: { id, reason } }) => {
    const [token] = await ctx.db.select().from(tokens).where(eq(tokens.id, id));
    if (!token) throw new KeyfoldError("not_found");
    if (token.purpose === "cancel_erasure") throw new KeyfoldError("token_protected");
    if (token.purpose === "undo_email")
      throw new KeyfoldError("token_protected", {
        message: "This link lets the owner undo a change of email address, so it cannot be invalidated.",
      });
    // Otherwise anyone in support could keep a superadmin from getting back in.
    if (token.operatorId) await requirePermission(ctx, "team:manage", path);

    return transact(ctx, ctx.actor, async (change) => {
      if (token.invitationId) {
        // Under the address's lock, a request for a new link comes wholly before or after.
        await lockAddress(change, token.sentTo);
        await change.tx
          .update(invitations)
          .set({ invalidatedAt: change.now })
          .where(eq(invitations.id, token.invitationId));
      }
      if ((await revokeTokens(change, eq(tokens.id, id))) === 0) throw new KeyfoldError("token_not_active");
      const target = token.userId ? userTarget(token.userId) : { type: "token", id: token.id };
      const facts = { tokenId: token.id, purpose: token.purpose, reason };
      return { auditId: await audit(change, "token.invalidate", target, facts) };
    });
  });
