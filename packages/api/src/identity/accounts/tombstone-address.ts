import { users } from "@keyfold/db";
import { inArray, type SQL } from "drizzle-orm";
import type { Keyring } from "../../base/keys/keyring";

const suffix = "@merged.invalid";

/** What a tombstone keeps in place of its address: a keyed hash, by which the address still finds the account. */
export function tombstoneAddress(keyring: Keyring, email: string): string {
  return keyring.pseudonym("tombstone", email) + suffix;
}

export function unlessTombstone(email: string): string | null {
  return email.endsWith(suffix) ? null : email;
}

/** Matches the account that has this address, or had it before it became a tombstone. */
export function holdsAddress(keyring: Keyring, email: string): SQL {
  return inArray(users.email, [email, tombstoneAddress(keyring, email)]);
}
