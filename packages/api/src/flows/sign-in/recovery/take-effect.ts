import { type Passkey, passkeys, type User, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { customerRealm as realm } from "../../../base/realms";
import { restrictAccount } from "../../../identity/accounts/restriction";
import { inheritExternalId } from "../../../identity/invitations/inherit-external-id";
import { clearLockout } from "../../../identity/limits/lockouts";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { markEnrolled } from "../../../identity/passkeys/passkey-store";
import { setPasskeysAside } from "../../../identity/passkeys/removed-passkeys";
import { endAccess } from "../../../identity/recovery/end-access";
import { issueToken } from "../../../identity/tokens/token-store";
import { audit, userTarget } from "../../../records/audit/audit";
import { mailLink, notifyOwner } from "../../../records/mail/queue-mail";

export interface Recovery {
  method: "link" | "code";
  passkey: Passkey;
  tokenId: string;
  /** Support's code, where it came together with a link. */
  codeTokenId?: string;
  /** When it was due to take effect, which is when its restriction begins. */
  dueAt: Date;
}

export interface Recovered {
  restrictedUntil: Date;
  needsEmailVerification: boolean;
}

async function admit(change: Change, { passkey, dueAt }: Recovery): Promise<Date> {
  await clearLockout(change, realm, passkey.ownerId);
  await change.tx.insert(passkeys).values(passkey);
  await markEnrolled(change, realm, passkey.ownerId);
  return restrictAccount({ ...change, now: dueAt }, passkey.ownerId);
}

async function replacePasskeys(change: Change, user: User, recovery: Recovery): Promise<Recovered> {
  const { tokenId, codeTokenId } = recovery;
  const { sessionsRevoked } = await endAccess(change, user.id, "recovery");
  const removed = await setPasskeysAside(change, user, "recovery");
  const restrictedUntil = await admit(change, recovery);

  // The link came by mail, which proves the address.
  const emailVerifiedAt = user.emailVerifiedAt ?? change.now;
  await change.tx.update(users).set({ emailVerifiedAt }).where(eq(users.id, user.id));
  if (!user.emailVerifiedAt) await audit(change, "user.email_verified", userTarget(user.id), { tokenId });
  await inheritExternalId(change, user);
  // Someone who was imported has nothing to lose, and should not be told of a recovery.
  const isFirst = !user.enrolledAt;
  await notifyOwner(
    change,
    isFirst ? "first_passkey_created" : "recovered",
    { ...user, emailVerifiedAt },
    { restrictedUntil: restrictedUntil.toISOString() },
  );
  await audit(change, isFirst ? "user.first_enrolled" : "user.credentials_reset", userTarget(user.id), {
    tokenId,
    codeTokenId,
    passkey: passkeyReference(change.keyring, recovery.passkey.id),
    passkeysRemoved: removed.length,
    sessionsRevoked,
  });
  return { restrictedUntil, needsEmailVerification: false };
}

/** A code adds a passkey beside the others. Unlike a mailed link, it proves nothing about the address. */
async function addPasskey(change: Change, user: User, recovery: Recovery): Promise<Recovered> {
  const needsEmailVerification = !user.emailVerifiedAt;
  await cancelOpenMerge(change, user.id, "recovery");
  if (needsEmailVerification) {
    // Whoever made the earlier passkey may be a stranger, whom the coming verification would let in.
    await setPasskeysAside(change, user, "recovery");
    const token = await issueToken(change, {
      purpose: "verify_email",
      userId: user.id,
      sentTo: user.email,
      watchId: user.id,
    });
    await mailLink(change, "verify_email", token);
  }
  const restrictedUntil = await admit(change, recovery);
  await notifyOwner(change, "enrolled_after_reset", user, { restrictedUntil: restrictedUntil.toISOString() });
  await audit(change, "user.enrolled_by_code", userTarget(user.id), {
    tokenId: recovery.tokenId,
    passkey: passkeyReference(change.keyring, recovery.passkey.id),
  });
  return { restrictedUntil, needsEmailVerification };
}

/** Lets a recovery's passkey in to a locked account: at once, or when its waiting period is over. */
export function takeEffect(change: Change, user: User, recovery: Recovery): Promise<Recovered> {
  return (recovery.method === "link" ? replacePasskeys : addPasskey)(change, user, recovery);
}
