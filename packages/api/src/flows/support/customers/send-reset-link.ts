import { tokens } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { mailLink } from "../../../records/mail/queue-mail";
import { customerAction } from "../../../base/schemas/operator-inputs";
import { isoTime } from "../../../base/schemas/outputs";
import { issueToken, revokeTokens } from "../../../identity/tokens/token-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

/** It also goes to an unverified address, such as an imported one, since using it is what verifies the address. */
export const sendResetLink = operatorProcedure("customers:send-reset-link")
  .input(customerAction)
  .output(z.object({ emailSentTo: z.string(), expiresAt: isoTime, auditId: z.number() }))
  .mutation(({ ctx, input: { userId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { id, email, status } = await lockExistingUser(change, userId);
      if (status !== "active") throw new KeyfoldError("account_not_active");
      await revokeTokens(change, eq(tokens.userId, id), eq(tokens.purpose, "reset_link"));
      const token = await issueToken(change, { purpose: "reset_link", userId: id, sentTo: email });
      await mailLink(change, "reset_link", token);
      const auditId = await audit(change, "user.reset_link_sent", userTarget(id), {
        tokenId: token.id,
        reason,
      });
      return { emailSentTo: email, expiresAt: token.expiresAt, auditId };
    }),
  );
