import { defineStatement, type Session } from "@keyfold/db";
import { type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { coalesce } from "@keyfold/db/coalesce";
import { listParameter, preparedPerRealm } from "../../base/queries/prepared";

/** Times are milliseconds since 1970, which cost less to print and to parse than dates. */
interface SessionRow {
  position: number;
  rowId: string;
  parentId: string | null;
  carrier: Session["carrier"];
  lastSeenAt: number;
  verifiedAt: number;
  expiresAt: number;
  ownerId: string;
  email: string;
  displayName: string;
  role: string;
  externalId: string | null;
  groups: string[];
  restrictedUntil: number | null;
}

interface Lookup {
  tokenHash: Buffer;
  now: Date;
}

interface Extension {
  rowId: string;
  /** As it was read. A row that has been touched since is left alone. */
  lastSeenAt: Date;
  now: Date;
  expiresAt: Date;
}

const inMs = (time: SQLWrapper): SQL => sql`round(date_part('epoch', (${time})::timestamptz) * 1000)`;

/** Reads a session that is live and whose owner is active. */
export const readSession = preparedPerRealm((db, realm) => {
  const { name, sessions, owners, restrictedUntil, externalId, groups } = realm;
  const now = sql`(select ${sql.placeholder("now")}::timestamptz)`;
  const read = defineStatement<{ hashes: string; now: string }, SessionRow>(
    `find_${name}_sessions`,
    sql`
      select asked.position::int, found.*
      from unnest(${listParameter("hashes", "bytea")}) with ordinality as asked (hash, position), lateral (
        select ${sessions.id} as "rowId", ${sessions.parentId} as "parentId", ${sessions.carrier},
          ${inMs(sessions.lastSeenAt)} as "lastSeenAt", ${inMs(sessions.verifiedAt)} as "verifiedAt",
          ${inMs(sessions.expiresAt)} as "expiresAt", ${owners.id} as "ownerId", ${owners.email},
          ${owners.displayName} as "displayName", ${owners.role}, ${inMs(restrictedUntil)} as "restrictedUntil",
          ${externalId} as "externalId", ${groups} as groups
        from ${sessions} join ${owners} on ${owners.id} = ${sessions.ownerId} and ${owners.status} = 'active'
        where ${sessions.tokenHash} = asked.hash and ${sessions.revokedAt} is null and ${sessions.expiresAt} > ${now}
          and (${sessions.parentId} is null or (
            select parent.revoked_at is null and parent.expires_at > ${now}
            from ${sessions} as parent where parent.id = ${sessions.parentId}))
        limit 1
      ) as found`,
  );

  return coalesce<Lookup, SessionRow>(async (lookups) => {
    const rows = await read(db, {
      hashes: lookups.map(({ tokenHash }) => `\\x${tokenHash.toString("hex")}`).join(),
      now: new Date(Math.max(...lookups.map((lookup) => lookup.now.getTime()))).toISOString(),
    });
    const answers: SessionRow[] = [];
    for (const row of rows) answers[row.position - 1] = row;
    return answers;
  });
});

/** A locked row is left for its next request. Waiting would stall the whole batch, and could deadlock a revocation. */
export const extendSession = preparedPerRealm((db, { name, sessions }) => {
  const extend = defineStatement<Record<keyof Extension, string>, never>(
    `extend_${name}_sessions`,
    sql`
      update ${sessions} set last_seen_at = due.now, expires_at = due.expires_at
      from unnest(${listParameter("rowId", "uuid")}, ${listParameter("lastSeenAt", "timestamptz")}, ${listParameter("now", "timestamptz")},
        ${listParameter("expiresAt", "timestamptz")}) as due (id, last_seen_at, now, expires_at)
      where ${sessions.id} = (
        select free.id from ${sessions} as free where free.id = due.id and free.last_seen_at = due.last_seen_at
        for no key update skip locked)`,
  );

  return coalesce<Extension, never>((due) => {
    const times = (key: Exclude<keyof Extension, "rowId">): string =>
      due.map((each) => each[key].toISOString()).join();
    return extend(db, {
      rowId: due.map(({ rowId }) => rowId).join(),
      lastSeenAt: times("lastSeenAt"),
      now: times("now"),
      expiresAt: times("expiresAt"),
    });
  });
});
