import type { Database } from "@keyfold/db";
import { perRealm, type Realm, type RealmName } from "./realms";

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
