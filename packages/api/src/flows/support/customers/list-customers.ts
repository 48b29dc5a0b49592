import { emailChanges, type Executor, lockouts, passkeys, users, userStatuses } from "@keyfold/db";
import { and, eq, gt, inArray, or } from "drizzle-orm";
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

/** An owner whose account was moved knows only its old address. Read apart, so that the search keeps its indexes. */
async function findFormerHolders(db: Executor, search: string | undefined): Promise<string[]> {
  if (!search) return [];
  const { userId, previousEmail } = emailChanges;
  const former = await db
    .selectDistinct({ userId })
    .from(emailChanges)
    .where(matchingPerson({ id: userId, email: previousEmail, name: previousEmail }, search))
    .limit(200);
  return former.map((row) => row.userId);
}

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
    const formerHolders = await findFormerHolders(db, input.search);
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select({ user: users, passkeyCount, locks })
          .from(users)
          .where(
            and(
              where,
              or(
                matchingPerson({ id: users.id, email: users.email, name: users.displayName }, input.search),
                formerHolders.length > 0 ? inArray(users.id, formerHolders) : undefined,
              ),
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
