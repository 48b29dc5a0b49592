import { isObject, parseJson } from "../formats/entry";
import { asText } from "./values";

/** From either alphabet, padded or not. The server refuses what is neither. */
const toBase64url = (base64: string): string =>
  base64
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replace(/={1,2}$/, "");

const bytesToBase64url = (bytes: Iterable<number>): string =>
  toBase64url(btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));

const fromHex = (hex: string): string =>
  bytesToBase64url((hex.match(/../g) ?? []).map((pair) => parseInt(pair, 16)));

const isByte = (value: unknown): value is number => Number.isInteger(value) && (value as number) >> 8 === 0;

/** A COSE key begins with its map's size and its key type, which no base64 of a key does. */
export const isBareHex = (publicKey: unknown): boolean =>
  typeof publicKey === "string" && /^a[3-6]01([\da-f]{2})+$/i.test(publicKey);

/** Bytes in base64url, from base64, Postgres's `\x…`, `0x…`, MongoDB's `$binary`, or a Buffer or Uint8Array as JSON. */
export function asBytes(name: string, value: unknown, isHex = false): string | undefined {
  const given = typeof value === "string" && /^[[{]/.test(value) ? (parseJson(value) ?? value) : value;
  if (isObject(given) && given.$binary)
    return asBytes(name, isObject(given.$binary) ? given.$binary.base64 : given.$binary);
  const list: unknown = isObject(given) ? (given.data ?? Object.values(given)) : given;
  if (Array.isArray(list) && list.length > 0 && list.every(isByte)) return bytesToBase64url(list);

  const text = asText(name, given);
  const [, prefix, hex] = /^(\\+x|0x)?((?:[\da-f]{2})+)$/i.exec(text ?? "") ?? [];
  return hex && (prefix || isHex) ? fromHex(hex) : text && toBase64url(text);
}

export const utf8Handle = (text?: string): string | undefined =>
  text && bytesToBase64url(new TextEncoder().encode(text));

export function uuidHandle(uuid = ""): string | undefined {
  const hex = uuid.replaceAll("-", "");
  return /^[\da-f]{32}$/i.test(hex) ? fromHex(hex) : undefined;
}

/** Go writes a byte array, and so also a JSON column, in base64. */
export function fromBase64(text: string): string | undefined {
  try {
    return atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  } catch {
    return undefined;
  }
}

/** An authenticator's model, from a UUID or its 16 bytes. */
export function asAaguid(value: unknown): string | undefined {
  if (typeof value === "string" && value.length === 36) return value;
  const bytes = fromBase64(asBytes("passkey aaguid", value) ?? "");
  if (bytes?.length !== 16) return undefined;
  const hex = Array.from(bytes, (byte) => byte.charCodeAt(0).toString(16).padStart(2, "0")).join("");
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
