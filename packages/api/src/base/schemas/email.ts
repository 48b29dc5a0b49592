import { domainToASCII } from "node:url";
import { z } from "zod";

const maxLength = 254;
const invisible = /[\p{C}\p{Default_Ignorable_Code_Point}]/u;
const localPart = /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+(\.[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+)*$/u;
const domainAsTyped = /^[\p{L}\p{M}\p{N}.。·-]+$/u;
const asciiDomain = /^((?!-)[a-z0-9-]{1,63}(?<!-)\.)+[a-z][a-z0-9-]{0,61}[a-z0-9]$/;

/** Unlike `trim`, this leaves a byte-order mark in place, to be refused like any invisible character. */
const trimSpaces = (text: string): string => text.replace(/^[\t\n\r\p{Zs}]+|[\t\n\r\p{Zs}]+$/gu, "");

export function normalizeDomain(input: string): string | undefined {
  // The URL parser would decode "%41" and stop at "/", so those never reach it.
  const ascii = domainAsTyped.test(input) ? domainToASCII(input) : "";
  return asciiDomain.test(ascii) ? ascii : undefined;
}

/** The one spelling in which an address is stored, compared and mailed. Undefined if it is no address. */
export function normalizeEmail(input: string): string | undefined {
  const trimmed = trimSpaces(input);
  if (invisible.test(trimmed)) return undefined;
  const [typedLocal = "", typedDomain = "", ...more] = trimmed.normalize("NFKC").split("@");
  const local = typedLocal.toLowerCase().normalize("NFKC");
  const domain = normalizeDomain(typedDomain);
  if (more.length > 0 || !domain || !localPart.test(local)) return undefined;
  const address = `${local}@${domain}`;
  return address.length <= maxLength ? address : undefined;
}

function describeProblem(input: string): string {
  const trimmed = trimSpaces(input);
  if (trimmed.length > maxLength) return `must be at most ${maxLength} characters`;
  if (invisible.test(trimmed)) return "must not contain invisible or control characters";
  return "must be an email address such as name@example.com";
}

export const emailAddress = z
  .string()
  .max(2 * maxLength, `must be at most ${maxLength} characters`)
  .transform((input, context) => {
    const address = normalizeEmail(input);
    if (!address) context.addIssue(describeProblem(input));
    return address ?? z.NEVER;
  })
  .pipe(z.string());

/** What to call someone who has given no name. */
export function nameFromAddress(email: string): string {
  return Array.from(email.slice(0, email.indexOf("@")))
    .slice(0, 200)
    .join("");
}
