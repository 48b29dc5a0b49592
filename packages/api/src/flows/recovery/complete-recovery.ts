import { tokens, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockUser } from "../../core/accounts/lock-account";
import { restrictAccount } from "../../core/accounts/restriction";
import { audit, userTarget } from "../../core/audit/audit";
import { adoptLanguage } from "../../core/languages/account-language";
import { clearLockout } from "../../core/limits/lockouts";
import { notifyOwner } from "../../core/mail/queue-mail";
import { cancelOpenMerge } from "../../core/merges/end-merge";
import { withEnrolment } from "../../core/passkeys/enrolment";
import { passkeyReference } from "../../core/passkeys/passkey-reference";
import { removePasskeys, storePasskey } from "../../core/passkeys/passkey-store";
import { withNewPasskey } from "../../core/schemas/ceremonies";
import { isoTime } from "../../core/schemas/outputs";
import { revokeSessions } from "../../core/sessions/session-store";
import { requireHolder } from "../../core/tokens/token-holder";
import { consumeToken, revokeTokens } from "../../core/tokens/token-store";
import { visitorProcedure } from "../../core/trpc/customer-procedures";
import { enrolByCode } from "./enrol-by-code";

export const completeRecovery = visitorProcedure
  .input(withNewPasskey)
  .output(z.object({ userId: z.string(), restrictedUntil: isoTime, needsEmailVerification: z.boolean() }))
  .mutation(({ ctx, input: { response, label } }) =>
    withEnrolment(ctx, { purpose: "recovery", response }, async (change, enrolment) => {
      const { ownerId: userId, tokenId } = enrolment.ceremony;
      const holder = await lockUser(change, userId);
      const token = await consumeToken(change, tokenId);
      const user = requireHolder(holder, token);
      await adoptLanguage(change, userId);
      await cancelOpenMerge(change, userId, "recovery");
      if (token.purpose === "reset_code") return enrolByCode(change, user, enrolment, label);

      const sessionsRevoked = await revokeSessions(change, ctx.realm, userId);
      const removed = await removePasskeys(change, ctx.realm, userId);
      await revokeTokens(change, eq(tokens.userId, userId));
      await clearLockout(change, ctx.realm, userId);
      const passkey = await storePasskey(change, enrolment, label);
      const restrictedUntil = await restrictAccount(change, userId);

      // The link came by mail, which proves the address.
      const emailVerifiedAt = user.emailVerifiedAt ?? change.now;
      await change.tx.update(users).set({ emailVerifiedAt }).where(eq(users.id, userId));
      if (!user.emailVerifiedAt) await audit(change, "user.email_verified", userTarget(userId), { tokenId });
      await notifyOwner(
        change,
        "recovered",
        { ...user, emailVerifiedAt },
        { restrictedUntil: restrictedUntil.toISOString() },
      );
      await audit(change, "user.credentials_reset", userTarget(userId), {
        tokenId,
        passkey: passkeyReference(change.keyring, passkey.id),
        passkeysRemoved: removed.length,
        sessionsRevoked,
      });
      return { userId, restrictedUntil, needsEmailVerification: false };
    }),
  );
