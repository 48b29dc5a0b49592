import { decoyPasskeys, operatorPasskeys, passkeys, retiredPasskeys, type User, users } from "@keyfold/db";
import { unionAll } from "drizzle-orm/pg-core";
import { isReplaceable } from "../../../identity/lifecycle/unverified-sign-up";
import type { Change } from "../../../base/change";
import { isAmong } from "../../../base/queries/bulk";
import { tombstoneAddress } from "../../../identity/accounts/tombstone-address";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { type OpenRow, type Person, refuse } from "./check-row";
import { findReservations } from "../../../identity/accounts/reserved-addresses";

export const addressTaken = "email: another account has this address, and is left as it is";
export const externalIdTaken = "externalId: another account has this id, and is left as it is";
export const enrolledAlready =
  "a passkey is left out: an import never adds one to an account that has been used";
const stillActive =
  "is suspended in the file, but the account is active here. An import never changes that: suspend it yourself";

interface Known {
  holders: Map<string, User>;
  externalIds: Set<string | null>;
  passkeyIds: Set<string>;
  retired: Set<string>;
}

async function lookUp({ tx, now, keyring }: Change, people: Person[]): Promise<Known> {
  const buried = new Map(people.map(({ email }) => [tombstoneAddress(keyring, email), email]));
  const externalIds = people.flatMap(({ externalId }) => externalId ?? []);
  const keyIds = people.flatMap((person) => person.passkeys.map(({ id }) => id));
  const references = new Map(keyIds.map((id) => [passkeyReference(keyring, id), id]));
  const holding = (table: typeof passkeys | typeof decoyPasskeys) =>
    tx.select({ id: table.id }).from(table).where(isAmong(table.id, keyIds));

  const [holders, named, registered, retired] = await Promise.all([
    tx
      .select()
      .from(users)
      .where(isAmong(users.email, [...buried].flat())),
    tx.select({ id: users.externalId }).from(users).where(isAmong(users.externalId, externalIds)),
    unionAll(holding(passkeys), holding(operatorPasskeys), holding(decoyPasskeys)),
    tx
      .select()
      .from(retiredPasskeys)
      .where(isAmong(retiredPasskeys.idHash, [...references.keys()])),
  ]);
  const reserved = await findReservations(tx, [...buried.values()], now);
  return {
    holders: new Map([
      ...reserved,
      ...holders.map((user) => [buried.get(user.email) ?? user.email, user] as const),
    ]),
    externalIds: new Set(named.map(({ id }) => id)),
    passkeyIds: new Set(registered.map(({ id }) => id)),
    retired: new Set(retired.flatMap(({ idHash }) => references.get(idHash) ?? [])),
  };
}

function findPasskeyClash(keys: Person["passkeys"], known: Known): string | undefined {
  const ids = keys.map(({ id }) => id);
  if (ids.some((id) => known.passkeyIds.has(id))) return "passkeys: one is registered to someone else";
  return new Set(ids).size < ids.length ? "passkeys: one is listed twice" : undefined;
}

/** An old file must not bring back a passkey that was removed here, perhaps because it was stolen. */
function claimPasskeys({ person, warnings }: OpenRow, known: Known): Person["passkeys"] {
  const kept = person.passkeys.filter(({ id }) => !known.retired.has(id));
  if (kept.length < person.passkeys.length)
    warnings.push("a passkey is left out: it was removed from an account here before");
  for (const { id } of kept) known.passkeyIds.add(id);
  return kept;
}

function meetHolder(row: OpenRow, holder: User, known: Known): void {
  const { email, externalId, suspended, passkeys: keys } = row.person;
  const isSomeoneElse = externalId && holder.externalId && externalId !== holder.externalId;
  if (holder.source !== "import" || isSomeoneElse) return refuse(row, addressTaken);
  Object.assign(row, { outcome: "exists", userId: holder.id });
  const isBannedOnlyThere = suspended && holder.status === "active";
  if (isBannedOnlyThere) row.warnings.push(stillActive);
  if (keys.every(({ id }) => known.retired.has(id))) return;

  const isUntouched =
    !holder.enrolledAt && holder.email === email && ["active", "suspended"].includes(holder.status);
  if (!isUntouched) {
    if (keys.some(({ id }) => !known.passkeyIds.has(id) && !known.retired.has(id)))
      row.warnings.push(enrolledAlready);
    return;
  }
  if (isBannedOnlyThere)
    return void row.warnings.push("a passkey is left out until the account is suspended");
  const clash = findPasskeyClash(keys, known);
  if (clash) return refuse(row, clash);
  row.additions = claimPasskeys(row, known);
}

function findClash({ externalId, passkeys: keys }: Person, known: Known): string | undefined {
  return externalId && known.externalIds.has(externalId) ? externalIdTaken : findPasskeyClash(keys, known);
}

/** Settles each row that cannot become a new account. Returns those that must first displace an unverified sign-up. */
export async function findClashes(change: Change, rows: OpenRow[]): Promise<OpenRow[]> {
  const known = await lookUp(
    change,
    rows.map(({ person }) => person),
  );
  const [claimed, displacing] = [new Set<string>(), [] as OpenRow[]];
  for (const row of rows) {
    const { person } = row;
    const holder = known.holders.get(person.email);
    const isRepeated = claimed.has(person.email);
    if (holder && !isReplaceable(holder) && !isRepeated) {
      meetHolder(row, holder, known);
      if (row.additions) claimed.add(person.email);
      continue;
    }
    const clash = isRepeated ? "email: repeats an earlier row" : findClash(person, known);
    if (clash) {
      refuse(row, clash);
      continue;
    }
    person.passkeys = claimPasskeys(row, known);
    claimed.add(person.email);
    known.externalIds.add(person.externalId ?? null);
    if (holder) displacing.push(row);
  }
  return displacing;
}
