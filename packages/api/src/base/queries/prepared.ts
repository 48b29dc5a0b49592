import type { Database, Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { perRealm, type Realm } from "../realms";

/** Builds a hot path's query once for each pool, rather than once a request. */
export function prepared<Pool extends Executor, Query>(build: (db: Pool) => Query): (db: Pool) => Query {
  const built = new WeakMap<Pool, Query>();
  return (db) => {
    let query = built.get(db);
    if (query === undefined) built.set(db, (query = build(db)));
    return query;
  };
}

export function preparedPerRealm<Query>(
  build: (db: Database, realm: Realm) => Query,
): (db: Database, realm: Realm) => Query {
  const queriesFor = prepared((db: Database) => perRealm((realm) => build(db, realm)));
  return (db, realm) => queriesFor(db)[realm.name];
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
