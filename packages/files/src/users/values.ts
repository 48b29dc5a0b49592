import { FileError } from "../file-error";
import { isObject } from "../formats/entry";
import { type DateOrder, readDate } from "./dates";

const yes = /^(true|t|yes|y|1(\.0)?|x|on|verified|confirmed|wahr|ja|vrai|oui|verdadero|s[ií])$/i;
const no = /^(false|f|no|n|0(\.0)?|off|unverified|not verified|pending|falsch|nein|faux|non|falso)$/i;
const nothing = /^(null|none|n\/a|-)$/i;

/** One line of text, or undefined for an empty value. */
export function asText(name: string, value: unknown): string | undefined {
  // MongoDB's exports wrap ids and dates.
  const bare = isObject(value) ? (value.$oid ?? value.$date ?? value) : value;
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

/** Some systems record when a thing became true, so any date counts as yes. */
export function asFlag(name: string, value: unknown): boolean | undefined {
  const text = asText(name, value);
  if (text === undefined || nothing.test(text)) return undefined;
  if (no.test(text)) return false;
  if (yes.test(text) || /^([1-9]\d{9,12}$|(?!0000)\d{1,4}[-/.]\d\d?[-/.]\d{2,4})/.test(text)) return true;
  throw new FileError(`${name}: must be true or false`);
}

export function asDate(name: string, value: unknown, order: DateOrder | undefined): string | undefined {
  const text = asText(name, value);
  // Go and MySQL spell "no date" as the year 1 and the year 0.
  if (text === undefined || nothing.test(text) || /^000[01]-/.test(text)) return undefined;
  try {
    return readDate(text, order);
  } catch (error) {
    throw error instanceof FileError ? new FileError(`${name}: ${error.message}`, error.remedy) : error;
  }
}

/** From either alphabet, padded or not. The server refuses what is neither. */
export const toBase64url = (base64: string): string =>
  base64
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replace(/={1,2}$/, "");

export const bytesToBase64url = (bytes: Iterable<number>): string =>
  toBase64url(btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
