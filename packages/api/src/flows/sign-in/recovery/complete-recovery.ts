import { tokens, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockUser } from "../../../identity/accounts/lock-account";
import { restrictAccount } from "../../../identity/accounts/restriction";
import { audit, userTarget } from "../../../records/audit/audit";
import { adoptLanguage } from "../../../base/languages/account-language";
import { clearLockout } from "../../../identity/limits/lockouts";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { withEnrolment } from "../../../identity/passkeys/enrolment";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { removePasskeys, storePasskey } from "../../../identity/passkeys/passkey-store";
import { withNewPasskey } from "../../../base/schemas/ceremonies";
import { isoTime } from "../../../base/schemas/outputs";
import { revokeSessions } from "../../../identity/sessions/session-store";
import { requireHolder } from "../../../identity/tokens/token-holder";
import { consumeToken, revokeTokens } from "../../../identity/tokens/token-store";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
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
