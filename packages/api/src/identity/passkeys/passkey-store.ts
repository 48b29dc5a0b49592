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

/** The caller holds the owner's row lock. */
export async function storePasskey(
  change: Change,
  { realm, ceremony, passkey }: Enrolment,
  label?: string,
): Promise<Passkey> {
  const { tx, now, config } = change;
  const { ownerId, userHandle } = ceremony;
  await requireRoomForPasskey(tx, realm, ownerId, config.limits.passkeysPerAccount);
  const row = {
    ...passkey,
    ownerId,
    userHandle,
    label: label ?? firstLabel(change, realm, passkey),
    createdAt: now,
    lastUsedAt: null,
  };
  await tx.insert(realm.passkeys).values(row);
  await markEnrolled(change, realm, ownerId);
  return row;
}

/** Removes one passkey, or all of the owner's, for good. It leaves their sessions to the caller. */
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
