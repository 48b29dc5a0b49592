import {
  emailChanges,
  type Executor,
  groupMembers,
  lockouts,
  passkeys,
  sessions,
  userRoles,
  users,
  userSources,
} from "@keyfold/db";
import { and, eq, gt, inArray, isNotNull, isNull, not, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { after, dayMs } from "../../../base/durations";
import { matchingPerson } from "../../../base/queries/search";
import { groupName } from "../../../base/schemas/group-name";
import { searchText } from "../../../base/schemas/text";

/** As the console's badge has them: an active account is in exactly one of the first four. */
const states = [
  "active",
  "lockedOut",
  "unverified",
  "noPasskey",
  "suspended",
  "erasing",
  "erased",
  "merged",
] as const;

export const customerFilters = z.object({
  search: searchText.optional(),
  state: z.enum(states).optional(),
  role: z.enum(userRoles).optional(),
  source: z.enum(userSources).optional(),
  group: groupName.optional(),
  /** Within the last 30 days, longer ago than that, or not on record. */
  signedIn: z.enum(["recently", "earlier", "never"]).optional(),
});
export type CustomerFilters = z.output<typeof customerFilters>;

const ofUser = sql`${users}.id`;

export const passkeyCount =
  sql`(select count(*) from ${passkeys} held where held.user_id = ${ofUser})`.mapWith(Number);

/** Read from what sign-in writes anyway. A session still tells when its passkey has been removed. */
export const lastSignIn = sql`greatest(
  (select max(last_used_at) from ${passkeys} held where held.user_id = ${ofUser}),
  (select max(created_at) from ${sessions} opened where opened.user_id = ${ofUser} and parent_id is null))`;

export const isLockedOut = (now: Date): SQL<boolean> =>
  sql`exists (select from ${lockouts} locks
    where locks.user_id = ${ofUser} and door = 'passkey' and locked_until > ${now.toISOString()})`;

function inState(state: (typeof states)[number], now: Date): SQL | undefined {
  const unlocked = and(eq(users.status, "active"), not(isLockedOut(now)));
  const hasPasskey = sql`exists (select from ${passkeys} where ${passkeys.ownerId} = ${users.id})`;
  switch (state) {
    case "lockedOut":
      return and(eq(users.status, "active"), isLockedOut(now));
    case "unverified":
      return and(unlocked, isNull(users.emailVerifiedAt));
    case "noPasskey":
    case "active":
      return and(
        unlocked,
        isNotNull(users.emailVerifiedAt),
        state === "active" ? hasPasskey : not(hasPasskey),
      );
    default:
      return eq(users.status, state);
  }
}

function signedInAs(when: NonNullable<CustomerFilters["signedIn"]>, now: Date): SQL {
  const isRecent = gt(lastSignIn, after(now, -30 * dayMs).toISOString());
  return { recently: isRecent, earlier: sql`not (${isRecent})`, never: isNull(lastSignIn) }[when];
}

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

export async function matchingCustomers(
  db: Executor,
  { search, state, role, source, group, signedIn }: CustomerFilters,
  now: Date,
): Promise<SQL | undefined> {
  const formerHolders = await findFormerHolders(db, search);
  const membersOf = (name: string) =>
    db.select({ id: groupMembers.userId }).from(groupMembers).where(eq(groupMembers.groupName, name));
  return and(
    or(
      matchingPerson({ id: users.id, email: users.email, name: users.displayName }, search),
      formerHolders.length > 0 ? inArray(users.id, formerHolders) : undefined,
    ),
    state && inState(state, now),
    role && eq(users.role, role),
    source && eq(users.source, source),
    group ? inArray(users.id, membersOf(group)) : undefined,
    signedIn && signedInAs(signedIn, now),
  );
}
