import {
  auditLog,
  type Dispute,
  type EmailChange,
  emailChanges,
  type Passkey,
  type RemovedPasskey,
} from "@keyfold/db";
import { and, asc, desc, eq, gt, gte, inArray, or, type SQL, sql } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { customerRealm } from "../../../base/realms";
import { readMergeArrivals } from "../../../identity/passkeys/held-since";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { listPasskeys } from "../../../identity/passkeys/passkey-store";
import { listRemovedPasskeys } from "../../../identity/passkeys/removed-passkeys";

/** The moment that a restoration returns to. Its audit row, if that is still kept, orders it exactly. */
export type LastSignIn = Pick<Dispute, "signedInAt" | "signedInPosition">;

export const enrolments = [
  "user.register",
  "passkey.add",
  "user.credentials_reset",
  "user.first_enrolled",
  "user.passkeys_imported",
  "user.enrolled_by_code",
];

/** An undo or a restoration leaves the account as its passkey's holder wanted it, so each counts as a sign-in. */
const signIns = ["session.issue", "user.email_change_undone", "dispute.restored"];

export const namedPasskey = sql<string>`${auditLog.context} ->> 'passkey'`;

/** A step-up does not count: it may come in a session that began before the takeover, and shows nothing of it. */
export async function findLastSignIn(change: Change, passkey: RemovedPasskey): Promise<LastSignIn> {
  const [row] = await change.tx
    .select({ signedInAt: auditLog.at, signedInPosition: auditLog.id })
    .from(auditLog)
    .where(
      and(
        eq(auditLog.targetId, passkey.ownerId),
        inArray(auditLog.action, [...enrolments, ...signIns]),
        eq(namedPasskey, passkeyReference(change.keyring, passkey.id)),
      ),
    )
    .orderBy(desc(auditLog.id))
    .limit(1);
  if (row) return row;
  const arrival = (await readMergeArrivals(change, passkey.ownerId))(passkey);
  return { signedInAt: arrival ?? passkey.lastUsedAt ?? passkey.createdAt, signedInPosition: null };
}

export function auditedSince({ signedInAt, signedInPosition }: LastSignIn): SQL {
  return signedInPosition === null ? gte(auditLog.at, signedInAt) : gt(auditLog.id, signedInPosition);
}

export function changedSince({ signedInAt, signedInPosition }: LastSignIn): SQL {
  return signedInPosition === null
    ? gte(emailChanges.changedAt, signedInAt)
    : gte(emailChanges.auditPosition, signedInPosition);
}

/** Oldest first, so the first holds the address that the account had at the sign-in. */
export function listEmailChangesSince({ tx }: Change, dispute: Dispute): Promise<EmailChange[]> {
  return tx
    .select()
    .from(emailChanges)
    .where(and(eq(emailChanges.userId, dispute.claimedUserId), changedSince(dispute)))
    .orderBy(asc(emailChanges.auditPosition));
}

export interface KnownPasskey {
  passkey: Passkey;
  reference: string;
  /** Set if the account no longer holds it. */
  removed?: RemovedPasskey;
  /** How it stood at the sign-in: on the account, yet to come, or removed already. */
  atSignIn: "held" | "newer" | "removed";
}

/** Every passkey that the claimed account holds or has on record, and how each stood at the sign-in. */
export async function comparePasskeys(change: Change, dispute: Dispute): Promise<KnownPasskey[]> {
  const { tx, keyring } = change;
  const { claimedUserId: userId, signedInAt, signedInPosition } = dispute;
  const arrivalOf = await readMergeArrivals(change, userId);
  const revived = and(
    eq(auditLog.action, "user.email_change_undone"),
    sql`${auditLog.context} @> '{"revived": true}'`,
  );
  const added = await tx
    .select({ reference: namedPasskey })
    .from(auditLog)
    .where(
      and(
        eq(auditLog.targetId, userId),
        auditedSince(dispute),
        or(inArray(auditLog.action, enrolments), revived),
      ),
    );

  function compare(passkey: Passkey, removed?: RemovedPasskey): KnownPasskey {
    const reference = passkeyReference(keyring, passkey.id);
    const known = { passkey, reference, removed };
    if (reference === dispute.passkey) return { ...known, atSignIn: "held" };
    const arrival = arrivalOf(passkey);
    const isNewer = arrival ? arrival >= signedInAt : passkey.createdAt > signedInAt;
    if (isNewer || added.some((row) => row.reference === reference)) return { ...known, atSignIn: "newer" };
    const wasGone =
      removed &&
      (signedInPosition === null ? removed.removedAt < signedInAt : removed.auditPosition < signedInPosition);
    return { ...known, atSignIn: wasGone ? "removed" : "held" };
  }

  return [
    ...(await listRemovedPasskeys(tx, userId)).map((removed) => compare(removed, removed)),
    ...(await listPasskeys(tx, customerRealm, userId)).map((passkey) => compare(passkey)),
  ];
}
