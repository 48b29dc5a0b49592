import type { Executor, Passkey } from "@keyfold/db";
import { and, asc, eq, isNull } from "drizzle-orm";
import type { Change } from "../../base/change";
import { KeyfoldError } from "../../base/errors/keyfold-error";
import { languageOf } from "../../base/languages/choose-language";
import { wordsIn } from "../../base/languages/words";
import type { Realm } from "../../base/realms";
import { describeDevice } from "../../base/request/describe-device";
import type { Enrolment } from "./enrolment";
import { providerName } from "./provider-name";
import { retirePasskeys } from "./retired-passkeys";

export function listPasskeys(executor: Executor, { passkeys }: Realm, ownerId: string): Promise<Passkey[]> {
  return executor
    .select()
    .from(passkeys)
    .where(eq(passkeys.ownerId, ownerId))
    .orderBy(asc(passkeys.createdAt), asc(passkeys.id));
}

export async function requireRoomForPasskey(
  executor: Executor,
  { passkeys }: Realm,
  ownerId: string,
  limit: number,
): Promise<void> {
  if ((await executor.$count(passkeys, eq(passkeys.ownerId, ownerId))) >= limit)
    throw new KeyfoldError("too_many_passkeys");
}

function firstLabel(
  { client }: Change,
  { name }: Realm,
  { aaguid, transports }: Enrolment["passkey"],
): string {
  const words = wordsIn(name === "customer" ? languageOf({ client }) : "en").passkey;
  const provider = providerName(aaguid);
  if (provider) return provider.slice(0, 100);
  if (transports?.includes("usb")) return words.securityKey;
  const { os } = describeDevice(client?.userAgent ?? null);
  return os && transports?.includes("internal") ? words.on(os) : words.plain;
}

/** The mark outlasts the passkeys, and is what keeps an account that has lost them from passing for a ghost. */
export async function markEnrolled({ tx, now }: Change, { owners }: Realm, ownerId: string): Promise<void> {
  await tx
    .update(owners)
    .set({ enrolledAt: now })
    .where(and(eq(owners.id, ownerId), isNull(owners.enrolledAt)));
}

/** The row that an enrolment would store. */
export function newPasskey(change: Change, { realm, ceremony, passkey }: Enrolment, label?: string): Passkey {
  return {
    ...passkey,
    ownerId: ceremony.ownerId,
    userHandle: ceremony.userHandle,
    label: label ?? firstLabel(change, realm, passkey),
    createdAt: change.now,
    lastUsedAt: null,
  };
}

/** The caller holds the owner's row lock. */
export async function storePasskey(change: Change, enrolment: Enrolment, label?: string): Promise<Passkey> {
  const { tx, config } = change;
  const { realm } = enrolment;
  const row = newPasskey(change, enrolment, label);
  await requireRoomForPasskey(tx, realm, row.ownerId, config.limits.passkeysPerAccount);
  await tx.insert(realm.passkeys).values(row);
  await markEnrolled(change, realm, row.ownerId);
  return row;
}

/** Removes one passkey, or all of the owner's, for good: none becomes dormant. It leaves their sessions to the caller. */
export async function removePasskeys(
  change: Change,
  { passkeys }: Realm,
  ownerId: string,
  only?: string,
): Promise<Passkey[]> {
  const removed = await change.tx
    .delete(passkeys)
    .where(and(eq(passkeys.ownerId, ownerId), only === undefined ? undefined : eq(passkeys.id, only)))
    .returning();
  await retirePasskeys(change, removed);
  return removed;
}
