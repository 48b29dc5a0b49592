import { FileError } from "../file-error";
import { type Fields, isObject, parseJson, toFields } from "../formats/entry";
import { isSecretHeading, plainHeading } from "../headings";
import { leavesOf } from "./flatten";
import { filled, firstOf, type Sorted } from "./layout";
import { asFlag, asText, isEmpty } from "./values";

export interface Address {
  email: string;
  /** Undefined if the record has no place to say. */
  verified: boolean | undefined;
}

const isAddress = (value: unknown): boolean =>
  typeof value === "string" && /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(value);
const addressIn = (entry: Fields): unknown =>
  ["address", "emailaddress", "email", "value"].map((key) => entry.get(key)).find(Boolean);

function asList(value: unknown): unknown[] | undefined {
  const content = typeof value === "string" && value.startsWith("[") ? parseJson(value) : value;
  return Array.isArray(content) ? content : undefined;
}

function missing({ values }: Sorted, isExpected: boolean): FileError {
  const leaves = [...leavesOf(values)];
  const [path] =
    leaves.find(([path, value]) => isAddress(value) && !isSecretHeading(plainHeading(path))) ?? [];
  if (path === undefined) return new FileError("email: is missing");
  return new FileError(
    `email: is ${isExpected ? "missing" : "not in a usual place"}, but an address was seen at ${JSON.stringify(path)}`,
    "map",
  );
}

const several = (column: string, count: number): FileError =>
  new FileError(
    `email: ${JSON.stringify(column)} holds ${count === 2 ? "two" : count} addresses, and none is marked as primary`,
  );

/** Hanko, Clerk, SCIM and others list every address, and mark one. */
function choosePrimary(record: Sorted, column: string, list: unknown[]): Fields | undefined {
  const entries = list.map((item) => toFields(isObject(item) ? item : { address: item }));
  if (entries.length < 2) return entries[0];
  const primaryId = firstOf(record, "primaryAddressId");
  const primary = entries.find(
    (entry) =>
      (entry.get("isprimary") ?? entry.get("primary")) === true ||
      (primaryId && entry.get("id") === primaryId),
  );
  if (!primary) throw several(column, entries.length);
  return primary;
}

function saysVerified(entry: Fields): boolean | undefined {
  const verification = entry.get("verification");
  if (verification !== undefined) return isObject(verification) && verification.status === "verified";
  return asFlag(
    "is_verified",
    ["isverified", "verified", "confirmed", "verifiedat", "confirmedat"]
      .filter((key) => entry.has(key))
      .map((key) => entry.get(key) ?? false)[0],
  );
}

/** Clerk lists the verified addresses, which need not include the primary. Kratos lists them all, each with a flag. */
function isListedAsVerified(listed: unknown, email: string): boolean {
  const items = asList(listed) ?? asText("verified_email_addresses", listed)?.split(/[|,; ]+/) ?? [];
  return items
    .map((item) => toFields(isObject(item) ? item : { address: item, verified: true }))
    .some((entry) => String(addressIn(entry)).toLowerCase() === email.toLowerCase() && saysVerified(entry));
}

/** A flag beside the usual column says nothing of an address in another, such as `contact_email`. */
function isAbout({ usualEmail, values }: Sorted, column: string, email: string): boolean {
  if (usualEmail === undefined || usualEmail === column) return true;
  const usual = values.get(usualEmail);
  return isAddress(usual) ? String(usual).toLowerCase() === email.toLowerCase() : !isEmpty(usual);
}

/** An empty cell under "verified at" says no, and one no outweighs a date that was left behind. */
function flagsAgree(record: Sorted): boolean {
  const flags = filled(record, "verified").map(([, value]) => asFlag("emailVerified", value));
  return flags.includes(true) && !flags.includes(false);
}

export function readAddress(record: Sorted): Address {
  const [column = "", value] = filled(record, "email")[0] ?? [];
  const list = asList(value);
  const entry = list && choosePrimary(record, column, list);
  const email = asText("email", list ? entry && addressIn(entry) : value)?.replace(/^mailto:/i, "");
  if (!email) throw missing(record, !list && record.read.email !== undefined);
  const parts = email.split(/[|,; ]+/);
  if (parts.length > 1 && parts.every(isAddress)) throw several(column, parts.length);

  const own = entry && saysVerified(entry);
  if (own !== undefined) return { email, verified: own };
  if (record.read.verifiedAddresses)
    return { email, verified: isListedAsVerified(firstOf(record, "verifiedAddresses"), email) };
  return { email, verified: record.read.verified && isAbout(record, column, email) && flagsAgree(record) };
}
