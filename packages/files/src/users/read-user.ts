import { FileError } from "../file-error";
import { type Fields, isObject } from "../formats/entry";
import type { DateOrder } from "./dates";
import { fullName } from "./full-name";
import { type Field, fieldOf } from "../headings";
import { type Passkey, readOwnPasskeys } from "./read-passkeys";
import { asDate, asFlag, asText } from "./values";

/** All that is ever taken from a record. Nothing else, and so no password, leaves the reader. */
export interface User {
  email: string;
  displayName?: string;
  externalId?: string;
  emailVerified: boolean;
  suspended: boolean;
  createdAt?: string;
  passkeys: Passkey[];
}

export interface ReadOptions {
  dateOrder?: DateOrder;
  /** Counts an address as verified where the file does not say. */
  assumeVerified?: boolean;
}

type Values = Partial<Record<Field, unknown>>;

function recognise(fields: Fields): Values {
  const values: Values = {};
  // Beside a column that speaks of the address, a bare "verified" or "confirmed at" may mean a phone or an identity check.
  const speaksOfAddress = (heading: string): boolean =>
    fieldOf(heading) === "verified" && heading.includes("mail");
  const ignoresBare = [...fields.keys()].some(speaksOfAddress);
  for (const [heading, value] of fields) {
    const field = fieldOf(heading);
    if (field === "verified" && ignoresBare && !speaksOfAddress(heading)) continue;
    if (!field || value == null || value === "") continue;
    // Of "banned" and "deleted", either shuts the account.
    if (field === "blocked") values.blocked ||= asFlag(heading, value);
    else values[field] ??= value;
  }
  return values;
}

function oldIdOf(values: Values): string | undefined {
  const id = asText("id", values.id ?? values.externalId);
  if (id && /^\d[.,]\d+E\+\d+$/.test(id)) throw new FileError("id: a spreadsheet has rounded this number");
  return id;
}

/** Even of a record that is otherwise bad, so that its passkeys are not reported as ownerless. */
export function ownerIdOf(fields: Fields): string | undefined {
  try {
    return asText("id", fields.get("userid") ?? recognise(fields).id);
  } catch {
    return undefined;
  }
}

function readAddress(
  { email, verified, verifiedAddresses }: Values,
  fields: Fields,
): [string, boolean | undefined] {
  // Hanko lists every address, and marks one.
  const listed = Array.isArray(email) ? email.filter(isObject) : [];
  const primary = listed.length === 1 ? listed[0] : listed.find((entry) => entry.is_primary === true);
  if (listed.length > 1 && !primary) throw new FileError("emails: none is marked is_primary");
  const address = asText("email", primary ? primary.address : email)?.replace(/^mailto:/i, "");
  if (!address) throw new FileError("email: is missing");
  if (primary) return [address, asFlag("is_verified", primary.is_verified)];
  if (!fields.has("verifiedemailaddresses")) return [address, asFlag("emailVerified", verified)];

  // Clerk lists the verified ones, which need not include the primary.
  const proven = asText("verified_email_addresses", verifiedAddresses) ?? "";
  return [
    address,
    proven
      .toLowerCase()
      .split(/[|,; ]+/)
      .includes(address.toLowerCase()),
  ];
}

function readName(values: Values): string | undefined {
  const [whole, first, last] = [values.name, values.first, values.last].map((part) => asText("name", part));
  return fullName(
    whole,
    first,
    last,
    typeof values.nickname === "string" ? values.nickname.trim() : undefined,
  );
}

function isShut({ blocked, enabled, status }: Values): boolean {
  const shutStates = /^(blocked|banned|disabled|suspended|deleted|inactive|deactivated|deprovisioned)$/i;
  return (
    blocked === true ||
    asFlag("enabled", enabled) === false ||
    (typeof status === "string" && shutStates.test(status.trim()))
  );
}

export function readUser(
  fields: Fields,
  { dateOrder, assumeVerified = false }: ReadOptions,
): { user: User; warnings: string[] } {
  const values = recognise(fields);
  const [email, verified] = readAddress(values, fields);
  const externalId = oldIdOf(values);
  const { passkeys, secondFactors } = readOwnPasskeys(fields, externalId, dateOrder);
  // An empty cell under "verified at" says no.
  const isSilent = ![...fields.keys()].some((heading) => fieldOf(heading) === "verified");
  const user = {
    email,
    displayName: readName(values),
    externalId,
    emailVerified: verified ?? (isSilent && assumeVerified),
    suspended: isShut(values),
    createdAt: asDate("createdAt", values.created, dateOrder),
    passkeys,
  };
  return {
    user,
    warnings: secondFactors > 0 ? ["a security key is left out: it was only a second factor"] : [],
  };
}
