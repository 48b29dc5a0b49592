import { users } from "@keyfold/db";
import type { Change } from "../../base/change";
import { lockUser, reserveAddresses } from "../accounts/lock-account";
import { findReservations } from "../accounts/reserved-addresses";
import { holdsAddress } from "../accounts/tombstone-address";
import { isReplaceable, replaceSignUp } from "./unverified-sign-up";

/**
 * Frees an address for a locked account to move to. False if another account holds it or has it reserved.
 *
 * The account is locked before the address, against the usual order. That cannot deadlock. Whoever holds the address
 * waits only for its holder, which is locked here only if it is a sign-up and cannot move, or for the account that
 * has it reserved, which needs no lock on it.
 */
export async function claimAddress(change: Change, userId: string, email: string): Promise<boolean> {
  const { tx, now, keyring } = change;
  const reservedFor = async () => (await findReservations(tx, [email], now)).get(email)?.id;
  if ((await reservedFor()) !== userId) await reserveAddresses(change, [email]);
  const [seen] = await tx.select().from(users).where(holdsAddress(keyring, email));
  if (!seen) return ((await reservedFor()) ?? userId) === userId;
  if (seen.id === userId) return true;
  const holder = isReplaceable(seen) ? await lockUser(change, seen.id) : seen;
  return !holder || replaceSignUp(change, holder);
}
