import { FileError } from "../file-error";
import { type DateOrder, readDate } from "./dates";

const yes = /^(true|t|yes|y|-?1(\.0)?|x|on|checked|verified|confirmed|wahr|ja|vrai|oui|verdadero|s[ií])$/i;
const no =
  /^(false|f|no|n|0(\.0)?|off|unchecked|unconfirmed|unverified|not verified|pending|falsch|nein|faux|non|falso)$/i;
const nothing = /^(null|nil|none|never|n\/a|-)$/i;
/** A date in one of these years, however it is spelt: `2000-01-31`, `31.01.2000` or `Mon Jan 31 00:00:00 UTC 2000`. */
const inYear = (years: string): RegExp =>
  new RegExp(
    String.raw`^(-?0*(${years})[-/.]\d\d?[-/.]|([a-z]+,? )?(\d\d?|[a-z]{3,9})[-/. ]+(\d\d?|[a-z]{3,9})[-/., ]+(\d\d:\S+ (\w+ )?)?(${years})\b)`,
    "i",
  );
/** How Go, MySQL, PHP, .NET, Windows, SQL Server, spreadsheets and Postgres spell "no date". */
const zeroYear = inYear("000[01]|1601|1753|1899|1900");
const isZeroDate = (text: string): boolean =>
  zeroYear.test(text) || /^(-infinity|-62135596800(000)?|0{8}|0{14})$/.test(text);
const epoch = inYear("1969|1970");
const date =
  /^([1-9]\d{9,12}(\.\d+)?$|\d{1,4}[-/.]\w{1,3}[-/.]\d{2,4}|.*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b.*\d{4})/i;

/** The value inside a wrapping: MongoDB's, Firestore's, Go's nullable types, or an LDAP-style list of one. */
export function unwrap(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.length === 1 && typeof value[0] !== "object" ? value[0] : value;
  const { $oid, $date, $numberLong, _seconds, Valid, ...rest } = value as Record<string, unknown>;
  const others = Object.values(rest);
  if (typeof Valid === "boolean" && others.length === 1) return Valid ? others[0] : null;
  const inner = $oid ?? $date ?? $numberLong ?? _seconds;
  return inner === undefined ? value : unwrap(inner);
}

/** One line of text, or undefined for an empty value. */
export function asText(name: string, value: unknown): string | undefined {
  const bare = unwrap(value);
  if (bare == null) return undefined;
  if (typeof bare === "number" && Math.abs(bare) > Number.MAX_SAFE_INTEGER)
    throw new FileError(`${name}: is too large a number to read exactly; put it in quotes`);
  if (typeof bare === "object") throw new FileError(`${name}: must be a single value`);
  // Fixed-width exports pad with NUL.
  const text = String(bare).replaceAll("\0", " ").replace(/\s+/g, " ").trim();
  if (text.includes("\uFFFD"))
    throw new FileError(`${name}: has a character that could not be decoded`, "encoding");
  return text || undefined;
}

/** MySQL's BIT(1), as its clients and drivers write it. */
function asBit(value: unknown): boolean | undefined {
  const { type, data } = (value ?? {}) as { type?: unknown; data?: unknown };
  const text = type === "Buffer" ? `0x0${String(data)}` : typeof value === "string" ? value : "";
  if (text.length === 1 && text.charCodeAt(0) < 2) return text.charCodeAt(0) === 1;
  const digit = /^(?:0x0|\\x0|\\|b')([01])'?$/.exec(text)?.[1];
  return digit === undefined ? undefined : digit === "1";
}

/** Some systems record when a thing became true, so a date counts as yes, unless it stands for no date. */
export function asFlag(name: string, value: unknown): boolean | undefined {
  const bit = asBit(value);
  if (bit !== undefined) return bit;
  const text = asText(name, value);
  if (text === undefined || nothing.test(text)) return undefined;
  if (no.test(text) || isZeroDate(text) || epoch.test(text)) return false;
  if (yes.test(text) || date.test(text)) return true;
  throw new FileError(`${name}: must be true or false`);
}

export function asDate(name: string, value: unknown, order: DateOrder | undefined): string | undefined {
  const text = asText(name, value);
  if (text === undefined || text === "0" || nothing.test(text) || isZeroDate(text)) return undefined;
  try {
    return readDate(text, order);
  } catch (error) {
    throw error instanceof FileError ? new FileError(`${name}: ${error.message}`, error.remedy) : error;
  }
}

/** Undefined where `asFlag` would refuse. */
export function tryFlag(value: unknown): boolean | undefined {
  try {
    return asFlag("", value);
  } catch {
    return undefined;
  }
}

export function isEmpty(value: unknown): boolean {
  if (typeof value === "string") return /^(\[\]|\{\})?$/.test(value.trim()) || nothing.test(value);
  return value == null || (typeof value === "object" && Object.keys(value).length === 0);
}
