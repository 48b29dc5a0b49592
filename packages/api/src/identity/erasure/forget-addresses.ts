import {
  ceremonies,
  decoyLockouts,
  decoyPasskeys,
  flags,
  invitations,
  mails,
  mergeRequests,
  operators,
  tokens,
  users,
} from "@keyfold/db";
import { and, eq, inArray, isNotNull, isNull, notInArray, or, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { retirePasskeys } from "../passkeys/retired-passkeys";

/** Removes what names these addresses without belonging to their accounts. An operator at one of them is left alone. */
export async function forgetAddresses(change: Change, addresses: string[]): Promise<void> {
  const { tx, keyring } = change;
  const hashes = addresses.map((address) => keyring.pseudonym("address", address));
  const operatorAddresses = tx.select({ email: operators.email }).from(operators);
  const addressTokens = and(inArray(tokens.sentTo, addresses), isNull(tokens.operatorId));

  await tx
    .delete(mails)
    .where(
      and(
        inArray(mails.recipient, addresses),
        or(isNotNull(mails.userId), notInArray(mails.recipient, operatorAddresses)),
      ),
    );
  await tx.delete(tokens).where(addressTokens);
  // Someone who has since moved to another address keeps their invitation, with the terms accepted on it.
  await tx
    .update(invitations)
    .set({ email: sql`${users.email}` })
    .from(users)
    .where(and(eq(users.id, invitations.userId), inArray(invitations.email, addresses)));
  await tx.delete(invitations).where(inArray(invitations.email, addresses));
  await tx
    .delete(ceremonies)
    .where(and(eq(ceremonies.realm, "customer"), inArray(ceremonies.email, addresses)));
  await tx.delete(mergeRequests).where(inArray(mergeRequests.otherEmail, addresses));
  await tx.delete(decoyLockouts).where(inArray(decoyLockouts.addressHash, hashes));
  await retirePasskeys(
    change,
    await tx.delete(decoyPasskeys).where(inArray(decoyPasskeys.addressHash, hashes)).returning(),
  );
  for (const address of addresses) {
    await tx
      .update(flags)
      .set({ value: sql`${flags.value} - ${address}::text` })
      .where(and(eq(flags.name, "signup_allowlist"), sql`${flags.value} ? ${address}`));
  }
}
