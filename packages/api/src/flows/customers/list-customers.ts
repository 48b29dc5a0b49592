import { passkeys, users, userStatuses } from "@keyfold/db";
import { and, eq, ilike, or, type SQL } from "drizzle-orm";
import { z } from "zod";
import { pageInput, pageOf, readPage } from "../../core/paging";
import { normalizeEmail } from "../../core/schemas/email";
import { isoTime } from "../../core/schemas/outputs";
import { searchText } from "../../core/schemas/text";
import { operatorProcedure } from "../../core/trpc/operator-procedures";

function matching(search: string): SQL | undefined {
  if (z.guid().safeParse(search).success) return eq(users.id, search);
  const literal = (normalizeEmail(search) ?? search).replace(/[\\%_]/g, "\\$&");
  // The trigram index needs three characters to look inside a text, but fewer at its start.
  const pattern = search.length < 3 ? `${literal}%` : `%${literal}%`;
  return or(ilike(users.email, pattern), ilike(users.displayName, pattern));
}

const customerRow = z.object({
  id: z.string(),
  email: z.string(),
  displayName: z.string(),
  status: z.enum(userStatuses),
  emailVerified: z.boolean(),
  passkeyCount: z.number(),
  createdAt: isoTime,
});

export const listCustomers = operatorProcedure("customers:read")
  .input(pageInput.extend({ search: searchText.optional() }).prefault({}))
  .output(pageOf(customerRow))
  .query(async ({ ctx: { db }, input }) => {
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({ user: users, passkeyCount: db.$count(passkeys, eq(passkeys.ownerId, users.id)) })
          .from(users)
          .where(and(where, input.search ? matching(input.search) : undefined))
          .orderBy(...orderBy)
          .limit(limit),
      { by: [users.createdAt, users.id], positionOf: ({ user }) => [user.createdAt, user.id] },
    );
    const items = page.items.map(({ user, passkeyCount }) => ({
      ...user,
      emailVerified: user.emailVerifiedAt !== null,
      passkeyCount,
    }));
    return { ...page, items };
  });
