import type { Database } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { perRealm, type Realm, type RealmName } from "../realms";

/** Builds a hot path's query once for each pool and realm, rather than once a request. */
export function preparedPerRealm<Query>(
  build: (db: Database, realm: Realm) => Query,
): (db: Database, realm: Realm) => Query {
  const built = new WeakMap<Database, Record<RealmName, Query>>();
  return (db, realm) => {
    let queries = built.get(db);
    if (!queries) {
      queries = perRealm((each) => build(db, each));
      built.set(db, queries);
    }
    return queries[realm.name];
  };
}

/**
 * An array, from a parameter that joins its items with commas. The subquery hides its length from the planner,
 * which would otherwise plan each short list afresh.
 */
export function listParameter(name: string, type: "bytea" | "text" | "timestamptz" | "uuid"): SQL {
  return sql`(select string_to_array(${sql.placeholder(name)}, ','))::${sql.raw(type)}[]`;
}

/** Bytes as Postgres reads them from text, for a list or for JSON. */
export const byteaText = (bytes: Buffer): string => `\\x${bytes.toString("hex")}`;
