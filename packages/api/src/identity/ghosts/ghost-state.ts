import { passkeys, sessions, users } from "@keyfold/db";
import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import type { Change } from "../../base/change";
import { after, minuteMs } from "../../base/durations";
import { holdsAddress } from "../accounts/tombstone-address";
import { customerRealm } from "../../base/realms";
import { isLive } from "../sessions/session-store";
import type { UserTable } from "@keyfold/host-data/map/registry";
import { ownsHostData } from "@keyfold/host-data/map/table-sql";

export const ghostStates = [
  "ghost_no_users_row",
  "ghost_empty_shell",
  "mid_enrollment",
  "healthy",
  "needs_recovery",
  "closed",
] as const;
type GhostState = (typeof ghostStates)[number];

/** How long a new account is left alone, in case its owner is still at the passkey prompt. */
export const enrolmentGraceMs = 5 * minuteMs;

export interface GhostFinding {
  state: GhostState;
  userId: string | null;
  credentialCount: number;
  activeSessionCount: number;
  createdAt: Date | null;
}

const ownPasskeys = sql`from ${passkeys} where ${eq(passkeys.ownerId, users.id)}`;
const ownSessions = (now: Date): SQL =>
  sql`from ${sessions} where ${and(eq(sessions.ownerId, users.id), isNull(sessions.parentId), isLive(customerRealm, now))}`;

/**
 * The one rule, for a query over `users`. A suspended shell is closed: a reset would lift its suspension. An imported
 * account stands for a person whose data may be anywhere, so it is never a ghost.
 */
export function ghostStateSql(tables: UserTable[], now: Date): SQL<GhostState> {
  return sql`case
    when ${users.id} is null then 'ghost_no_users_row'
    when ${users.status} not in ('active', 'suspended') then 'closed'
    when exists (select ${ownPasskeys}) or exists (select ${ownSessions(now)}) then 'healthy'
    when ${users.enrolledAt} is not null or ${ownsHostData(tables, users.id)} then 'needs_recovery'
    when ${users.status} = 'suspended' then 'closed'
    when ${users.source} = 'import' then 'needs_recovery'
    when ${users.createdAt} >= ${after(now, -enrolmentGraceMs).toISOString()} then 'mid_enrollment'
    else 'ghost_empty_shell' end`;
}

export async function findGhostState(
  { tx, now, keyring }: Change,
  tables: UserTable[],
  email: string,
): Promise<GhostFinding> {
  const [finding] = await tx
    .select({
      state: ghostStateSql(tables, now),
      userId: users.id,
      credentialCount: sql<number>`(select count(*)::int ${ownPasskeys})`,
      activeSessionCount: sql<number>`(select count(*)::int ${ownSessions(now)})`,
      createdAt: users.createdAt,
    })
    .from(sql`(select) as one_row`)
    .leftJoin(users, holdsAddress(keyring, email));
  if (!finding) throw new Error("The ghost query returned no row");
  return finding;
}
