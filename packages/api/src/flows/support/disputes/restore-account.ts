import { type Dispute, passkeys, type User } from "@keyfold/db";
import { inArray } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { invalidInput, KeyfoldError } from "../../../base/errors/keyfold-error";
import { claimAddress } from "../../../identity/lifecycle/claim-address";
import { bringPasskeysBack, forgetRemovedPasskeys } from "../../../identity/passkeys/removed-passkeys";
import { retirePasskeys } from "../../../identity/passkeys/retired-passkeys";
import { changeAddress, endUndoLinks } from "../../../identity/recovery/email-changes";
import { audit, userTarget } from "../../../records/audit/audit";
import { switchHold } from "../../sign-in/recovery/own-hold";
import { handBack } from "./hand-back";
import { changedSince, comparePasskeys, listEmailChangesSince } from "./last-sign-in";

export interface Exceptions {
  /** Leaves the present address, for when the old one has become another account's. */
  keepEmail?: boolean;
  /** References to passkeys that would come back or stay, but that the admin does not trust. */
  revokePasskeys?: string[];
}

interface PasskeyCounts {
  passkeysRestored: number;
  passkeysRevoked: number;
}

async function restorePasskeys(
  change: Change,
  dispute: Dispute,
  untrusted: string[],
  rivals: string[],
): Promise<PasskeyCounts> {
  const known = await comparePasskeys(change, dispute);
  const references = known.map(({ reference }) => reference);
  if (!references.includes(dispute.passkey))
    throw new KeyfoldError("not_disputable", {
      message: "The disputing passkey has ended for good, so it cannot be restored.",
    });
  if (untrusted.some((reference) => reference === dispute.passkey || !references.includes(reference)))
    throw invalidInput("revokePasskeys", "must name passkeys of this account, other than the disputing one");

  const kept = known.filter(
    ({ reference, atSignIn }) => atSignIn === "held" && !untrusted.includes(reference),
  );
  // One that was removed before the sign-in is no part of this takeover, and stays as it is unless it disputed too.
  const revoked = known.filter(
    (each) =>
      !kept.includes(each) &&
      (each.atSignIn !== "removed" || [...untrusted, ...rivals].includes(each.reference)),
  );
  const ended = revoked.map(({ passkey }) => passkey);
  await change.tx.delete(passkeys).where(
    inArray(
      passkeys.id,
      ended.map(({ id }) => id),
    ),
  );
  await forgetRemovedPasskeys(change, ended);
  await retirePasskeys(change, ended);
  const returning = kept.flatMap(({ removed }) => removed ?? []);
  await bringPasskeysBack(change, returning);
  return { passkeysRestored: returning.length, passkeysRevoked: ended.length };
}

async function restoreAddress(
  change: Change,
  user: User,
  dispute: Dispute,
  keepEmail: boolean,
): Promise<User> {
  const [first] = await listEmailChangesSince(change, dispute);
  const email = keepEmail ? user.email : (first?.previousEmail ?? user.email);
  if (!(await claimAddress(change, user.id, email)))
    throw new KeyfoldError("address_taken", {
      message:
        "The earlier email address now belongs to another account. Free it, or restore with the present address.",
    });
  await endUndoLinks(change, user.id, changedSince(dispute));
  if (email === user.email) return user;
  const restored = await changeAddress(change, user, email);
  await audit(change, "user.email_changed", userTarget(user.id), { disputeId: dispute.id });
  return restored;
}

/** Puts a locked account back as it was when the disputing passkey last signed in. `rivals` disputed as well. */
export async function restoreAccount(
  change: Change,
  user: User,
  dispute: Dispute,
  rivals: Dispute[],
  { keepEmail = false, revokePasskeys = [] }: Exceptions,
): Promise<PasskeyCounts & { emailRestored: boolean }> {
  if (dispute.claimedUserId !== user.id) throw new KeyfoldError("merge_stands");
  const counts = await restorePasskeys(
    change,
    dispute,
    revokePasskeys,
    rivals.map(({ passkey }) => passkey),
  );
  const restored = await restoreAddress(change, user, dispute, keepEmail);
  await handBack(change, restored, "recovery");
  await switchHold(change, user.id, true);
  return { ...counts, emailRestored: restored.email !== user.email };
}
