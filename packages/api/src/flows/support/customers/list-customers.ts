import { lockouts, passkeys, users, userStatuses } from "@keyfold/db";
import { and, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { searchText } from "../../../base/schemas/text";
import { matchingPerson } from "../../../base/queries/search";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

const customerRow = z.object({
  id: z.string(),
  email: z.string(),
  displayName: z.string(),
  status: z.enum(userStatuses),
  emailVerified: z.boolean(),
  passkeyCount: z.number(),
  /** Whether failed tries have locked their passkeys for now. */
  lockedOut: z.boolean(),
  createdAt: isoTime,
});

export const listCustomers = operatorProcedure("customers:read")
  .input(pageInput.extend({ search: searchText.optional() }).prefault({}))
  .output(pageOf(customerRow))
  .query(async ({ ctx: { db, clock }, input }) => {
    const passkeyCount = db.$count(passkeys, eq(passkeys.ownerId, users.id));
    const locks = db.$count(
      lockouts,
      and(
        eq(lockouts.ownerId, users.id),
        eq(lockouts.door, "passkey"),
        gt(lockouts.lockedUntil, clock.now()),
      ),
    );
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({ user: users, passkeyCount, locks })
          .from(users)
          .where(
            and(
              where,
              matchingPerson({ id: users.id, email: users.email, name: users.displayName }, input.search),
            ),
          )
          .orderBy(...orderBy)
          .limit(limit),
      { by: [users.createdAt, users.id], positionOf: ({ user }) => [user.createdAt, user.id] },
    );
    const items = page.items.map(({ user, passkeyCount, locks }) => ({
      ...user,
      emailVerified: user.emailVerifiedAt !== null,
      passkeyCount,
      lockedOut: locks > 0,
    }));
    return { ...page, items };
  });
