import { z } from "zod";
import { emailAddress } from "../../base/schemas/email";
import { customerAction, operatorReason } from "../../base/schemas/operator-inputs";
import { lineOfText } from "../../base/schemas/text";
import { serviceProcedure } from "../../identity/guards/service-procedures";
import { checkGhost, ghostCheckOutput } from "./ghosts/check-ghost";
import { correctEmail, correctEmailInput, correctEmailOutput } from "./ghosts/correct-email";
import { deleteGhost } from "./ghosts/remove-ghost";
import { clearCustomerLockout, clearLockoutOutput } from "./recovery-tools/clear-lockout";
import { clearPasskeys, clearPasskeysInput, clearPasskeysOutput } from "./recovery-tools/clear-passkeys";
import { resetAccess, resetAccessOutput } from "./recovery-tools/reset-access";

const ghosts = serviceProcedure("users:ghost");
const recovery = serviceProcedure("users:recover");

/** The console's own tools, for another back office. The audit log names the key as the actor. */
export const supportCalls = {
  ghostCheck: ghosts
    .input(z.object({ email: emailAddress }))
    .output(ghostCheckOutput)
    .query(({ ctx, input }) => checkGhost(ctx, ctx.actor, input)),
  ghostDelete: ghosts
    .input(
      z.object({
        email: emailAddress,
        reason: operatorReason.optional(),
        /** Who asked, by the back office's own id for them. */
        actorAdminId: lineOfText(200).optional(),
      }),
    )
    .output(z.object({ deletedUserId: z.string().nullable() }))
    .mutation(({ ctx, input }) => deleteGhost(ctx, ctx.actor, input)),
  clearLockout: recovery
    .input(customerAction)
    .output(clearLockoutOutput)
    .mutation(({ ctx, input }) => clearCustomerLockout(ctx, ctx.actor, input)),
  clearPasskeys: recovery
    .input(clearPasskeysInput)
    .output(clearPasskeysOutput)
    .mutation(({ ctx, input }) => clearPasskeys(ctx, ctx.actor, input)),
  correctEmail: recovery
    .input(correctEmailInput)
    .output(correctEmailOutput)
    .mutation(({ ctx, input }) => correctEmail(ctx, ctx.actor, input)),
  resetAccess: recovery
    .input(customerAction)
    .output(resetAccessOutput)
    .mutation(({ ctx, input }) => resetAccess(ctx, ctx.actor, input)),
};
