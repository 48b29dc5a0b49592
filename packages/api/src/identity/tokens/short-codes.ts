import { randomInt } from "node:crypto";
import { hash, verify } from "@node-rs/argon2";
import pLimit from "p-limit";
import { z } from "zod";
import { KeyfoldError } from "../../base/errors/keyfold-error";

/** No 0/O, 1/I/L, 2/Z, 5/S, 8/B or U/V, which are taken for each other on paper or on the phone. */
const alphabet = "34679ACDEFGHJKMNPQRTWXY";

/** The library's default variant is argon2id. The costs are explicit, so that an upgrade cannot lower them. */
const costs = { timeCost: 2, memoryCost: 65_536, parallelism: 2 };

// A hash takes 64 MiB and one of Node's four pool threads, which passkey verification needs too.
const inTurn = pLimit(2);
const maxWaiting = 32;

const withoutSeparators = (code: string): string =>
  code
    .normalize("NFKC")
    .replace(/[\s\p{Pd}\p{Cf}]/gu, "")
    .toUpperCase();

/** A code as someone typed or pasted it: in any case, with or without spaces and hyphens. */
export const typedCode = z.string().trim().min(1).max(64);

/** Random letters and digits, in groups of four: `XXXX-XXXX`. */
export function mintCode(groups: number): string {
  const group = (): string => Array.from({ length: 4 }, () => alphabet[randomInt(alphabet.length)]).join("");
  return Array.from({ length: groups }, group).join("-");
}

/** Slow, so call it outside any transaction. */
export function hashCode(code: string): Promise<string> {
  return inTurn(() => hash(withoutSeparators(code), costs));
}

/** Under a flood, call this before any work that would only lead up to a refusal. */
export function requireRoomToHash(): void {
  if (inTurn.pendingCount >= maxWaiting)
    throw new KeyfoldError("rate_limited", { details: { retryAfterSeconds: 2 }, note: "hash queue full" });
}

/** Slow, so call it outside any transaction. Under a flood it refuses at once rather than queue without end. */
export async function matchesCode(codeHash: string, typed: string): Promise<boolean> {
  requireRoomToHash();
  return inTurn(() => verify(codeHash, withoutSeparators(typed)));
}
