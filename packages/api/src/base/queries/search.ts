import { type AnyColumn, eq, ilike, or, type SQL } from "drizzle-orm";
import { z } from "zod";
import { normalizeEmail } from "../schemas/email";

/** Matches by id, or by part of the address or name. Those two need a trigram index. */
export function matchingPerson(
  { id, email, name }: Record<"id" | "email" | "name", AnyColumn>,
  search: string | undefined,
): SQL | undefined {
  if (!search) return undefined;
  if (z.guid().safeParse(search).success) return eq(id, search);
  const literal = (normalizeEmail(search) ?? search).replace(/[\\%_]/g, "\\$&");
  // The trigram index needs three characters to look inside a text, but fewer at its start.
  const pattern = search.length < 3 ? `${literal}%` : `%${literal}%`;
  return or(ilike(email, pattern), ilike(name, pattern));
}
