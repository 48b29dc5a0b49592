import { defineStatement, type Session } from "@keyfold/db";
import { coalesce } from "@keyfold/db/coalesce";
import { type SQL, sql } from "drizzle-orm";
import { byteaText, listParameter, preparedPerRealm } from "../../base/queries/prepared";

/** Times are milliseconds since 1970, which cost less to print and to parse than dates. */
interface SessionRow {
  ordinal: number;
  rowId: string;
  sessionId: string;
  ownerId: string;
  email: string;
  displayName: string;
  role: string;
  externalId: string | null;
  groups: string[];
  verifiedAt: number;
  expiresAt: number;
  restrictedUntil: number | null;
}

interface Lookup {
  tokenHash: Buffer;
  carrier: Session["carrier"];
  now: Date;
  hours: { idle: number; max: number };
}

type Values = Record<"hashes" | "carriers" | "now", string> & Lookup["hours"];

const value = sql.placeholder;
const inMs = (column: string): SQL => sql.raw(`round(date_part('epoch', ${column}) * 1000)`);

/**
 * Reads a session that is live and whose owner is active, and extends it if that is due. The rule is an SQL function,
 * which guards in a host app's own process reach through `keyfold.check_sessions` and `keyfold.check_one_session`.
 */
export const readSession = preparedPerRealm((db, { name }) => {
  const find = sql.raw(name === "customer" ? "keyfold.find_sessions" : "keyfold.find_operator_sessions");
  const read = defineStatement<Values, SessionRow>(
    `find_${name}_sessions`,
    sql`
      select ordinal, row_id as "rowId", session_id as "sessionId", owner_id as "ownerId", email,
        display_name as "displayName", role, external_id as "externalId", groups, ${inMs("verified_at")} as "verifiedAt",
        ${inMs("expires_at")} as "expiresAt", ${inMs("restricted_until")} as "restrictedUntil"
      from ${find}(${listParameter("hashes", "bytea")}, ${listParameter("carriers", "text")},
        ${value("now")}, ${value("idle")}, ${value("max")})`,
  );

  return coalesce<Lookup, SessionRow>(async (lookups) => {
    const latest = lookups.reduce((one, other) => (other.now > one.now ? other : one));
    const rows = await read(db, {
      hashes: lookups.map(({ tokenHash }) => byteaText(tokenHash)).join(),
      carriers: lookups.map(({ carrier }) => carrier).join(),
      now: latest.now.toISOString(),
      ...latest.hours,
    });
    const answers: SessionRow[] = [];
    for (const row of rows) answers[row.ordinal - 1] = row;
    return answers;
  });
});

/** Finds the hash by which a session that is known by its id is checked. */
export const readTokenHash = preparedPerRealm((db, { name, sessions }) => {
  const read = defineStatement<{ ids: string }, { id: string; hash: Buffer }>(
    `find_${name}_token_hashes`,
    sql`select id, token_hash as hash from ${sessions} where id = any(${listParameter("ids", "uuid")})`,
  );
  return coalesce<string, Buffer>(async (ids) => {
    const hashes = new Map((await read(db, { ids: ids.join() })).map(({ id, hash }) => [id, hash]));
    return ids.map((id) => hashes.get(id));
  });
});
