import { type Executor, userRoles, users, userSources, userStatuses } from "@keyfold/db";
import { and, asc, desc, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { invalidInput } from "../../../base/errors/keyfold-error";
import { type Page, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { isLockedOut, lastSignIn, passkeyCount } from "./customer-filters";

export const customerSorts = ["newest", "oldest", "name", "email", "lastSignIn"] as const;
type Sort = (typeof customerSorts)[number];

export const customerRow = z.object({
  id: z.string(),
  email: z.string(),
  displayName: z.string(),
  status: z.enum(userStatuses),
  role: z.enum(userRoles),
  source: z.enum(userSources),
  externalId: z.string().nullable(),
  emailVerified: z.boolean(),
  passkeyCount: z.number(),
  /** Whether failed tries have locked their passkeys for now. */
  lockedOut: z.boolean(),
  createdAt: isoTime,
  lastSignInAt: isoTime.nullable(),
});
export type CustomerRow = z.input<typeof customerRow>;

const asText = (time: SQL): SQL => sql`to_char(${time} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`;
const time = z.iso.datetime().regex(/^[12]/);
const text = z.string().refine((value) => !value.includes("\0"));

/** What each order other than the default sorts by, and what its cursor may hold. */
const orders: Record<Exclude<Sort, "newest">, { key: SQL; holds: z.ZodType<string>; isDescending?: true }> = {
  oldest: { key: sql`${users.createdAt}`, holds: time },
  name: { key: sql`lower(${users.displayName})`, holds: text },
  email: { key: sql`${users.email}`, holds: text },
  lastSignIn: { key: sql`coalesce(${lastSignIn}, 'epoch')`, holds: time, isDescending: true },
};

function beyond(cursor: string, { key, holds, isDescending }: (typeof orders)["name"]): SQL {
  const [id, encoded] = [cursor.slice(0, 36), cursor.slice(37)];
  const value = holds.safeParse(Buffer.from(encoded, "base64url").toString()).data;
  if (value === undefined || !z.guid().safeParse(id).success)
    throw invalidInput("cursor", "must be the nextCursor of an earlier page");
  return sql`(${key}, ${users.id}) ${isDescending ? sql`<` : sql`>`} (${value}, ${id})`;
}

interface Reading {
  matching: SQL | undefined;
  sort: Sort;
  cursor?: string | null;
  limit: number;
}

export async function readCustomers(
  db: Executor,
  now: Date,
  { matching, sort, cursor, limit }: Reading,
): Promise<Page<CustomerRow>> {
  async function read(window: { where: SQL | undefined; orderBy: SQL[]; limit: number }, position = sql`''`) {
    const rows = await db
      .select({
        user: users,
        passkeyCount,
        lockedOut: isLockedOut(now),
        lastSignInAt: sql`${lastSignIn}`.mapWith(users.createdAt),
        position: sql<string>`${position}`,
      })
      .from(users)
      .where(and(matching, window.where))
      .orderBy(...window.orderBy)
      .limit(window.limit);
    return rows.map(({ user, ...facts }) => ({
      ...user,
      ...facts,
      emailVerified: user.emailVerifiedAt !== null,
    }));
  }
  if (sort === "newest")
    return readPage({ cursor, limit }, read, {
      by: [users.createdAt, users.id],
      positionOf: ({ createdAt, id }) => [createdAt, id],
    });

  const order = orders[sort];
  const orderBy = [order.key, users.id].map((key) => (order.isDescending ? desc(key) : asc(key)));
  const where = cursor ? beyond(cursor, order) : undefined;
  const rows = await read(
    { where, orderBy, limit: limit + 1 },
    order.holds === time ? asText(order.key) : order.key,
  );
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  const nextCursor = last ? `${last.id}_${Buffer.from(last.position).toString("base64url")}` : null;
  return { items: rows.slice(0, limit), nextCursor };
}
