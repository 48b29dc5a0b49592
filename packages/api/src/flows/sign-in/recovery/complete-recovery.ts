import { z } from "zod";
import { after } from "../../../base/durations";
import { adoptLanguage } from "../../../base/languages/account-language";
import { withNewPasskey } from "../../../base/schemas/ceremonies";
import { isoTime } from "../../../base/schemas/outputs";
import { lockUser } from "../../../identity/accounts/lock-account";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import { withEnrolment } from "../../../identity/passkeys/enrolment";
import { newPasskey, requireRoomForPasskey } from "../../../identity/passkeys/passkey-store";
import { requireHolder } from "../../../identity/tokens/token-holder";
import { consumeToken } from "../../../identity/tokens/token-store";
import { type Recovery, takeEffect } from "./take-effect";
import { holdRecovery, refuseSecondRecovery, waitingTimeMs } from "./waiting-period";

export const completeRecovery = visitorProcedure
  .input(withNewPasskey)
  .output(
    z.object({
      userId: z.string(),
      restrictedUntil: isoTime,
      needsEmailVerification: z.boolean(),
      /** Present when the recovery has to wait. The new passkey works from then. */
      pendingUntil: isoTime.optional(),
    }),
  )
  .mutation(({ ctx, input: { response, label } }) =>
    withEnrolment(ctx, { purpose: "recovery", response }, async (change, enrolment) => {
      const { tx, now, config } = change;
      const { ownerId: userId, tokenId, details } = enrolment.ceremony;
      const holder = await lockUser(change, userId);
      const token = await consumeToken(change, tokenId);
      const user = requireHolder(holder, token);
      const code =
        typeof details.codeTokenId === "string" ? await consumeToken(change, details.codeTokenId) : undefined;
      if (!code) await refuseSecondRecovery(tx, userId);
      const method = token.purpose === "reset_code" ? "code" : "link";
      if (method === "code" && user.emailVerifiedAt)
        await requireRoomForPasskey(tx, ctx.realm, userId, config.limits.passkeysPerAccount);

      const waitMs = code ? 0 : await waitingTimeMs(change, user);
      const recovery: Recovery = {
        method,
        passkey: newPasskey(change, enrolment, label),
        tokenId: token.id,
        codeTokenId: code?.id,
        dueAt: after(now, waitMs),
      };
      if (waitMs > 0)
        return { userId, ...(await holdRecovery(change, user, recovery)), pendingUntil: recovery.dueAt };
      await adoptLanguage(change, userId);
      return { userId, ...(await takeEffect(change, user, recovery)) };
    }),
  );
