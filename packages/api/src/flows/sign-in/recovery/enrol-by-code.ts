import type { User } from "@keyfold/db";
import { restrictAccount } from "../../../identity/accounts/restriction";
import { audit, userTarget } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { clearLockout } from "../../../identity/limits/lockouts";
import { mailLink, notifyOwner } from "../../../records/mail/queue-mail";
import type { Enrolment } from "../../../identity/passkeys/enrolment";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { removePasskeys, storePasskey } from "../../../identity/passkeys/passkey-store";
import { issueToken } from "../../../identity/tokens/token-store";

/** A code adds a passkey beside the others. Unlike a mailed link, it proves nothing about the address. */
export async function enrolByCode(
  change: Change,
  user: User,
  enrolment: Enrolment,
  label: string | undefined,
): Promise<{ userId: string; restrictedUntil: Date; needsEmailVerification: boolean }> {
  const { id: userId, email } = user;
  const needsEmailVerification = !user.emailVerifiedAt;
  if (needsEmailVerification) {
    // Whoever made the earlier passkey may be a stranger, whom the coming verification would let in.
    await removePasskeys(change, enrolment.realm, userId);
    const token = await issueToken(change, { purpose: "verify_email", userId, sentTo: email });
    await mailLink(change, "verify_email", token);
  }
  await clearLockout(change, enrolment.realm, userId);
  const passkey = await storePasskey(change, enrolment, label);
  const restrictedUntil = await restrictAccount(change, userId);
  await notifyOwner(change, "enrolled_after_reset", user, { restrictedUntil: restrictedUntil.toISOString() });
  await audit(change, "user.enrolled_by_code", userTarget(userId), {
    tokenId: enrolment.ceremony.tokenId,
    passkey: passkeyReference(change.keyring, passkey.id),
  });
  return { userId, restrictedUntil, needsEmailVerification };
}
