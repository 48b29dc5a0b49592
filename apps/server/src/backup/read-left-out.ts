import { nameOf, standsAlone, withUserObjects } from "./catalogue";
import type { Session } from "./session";

/** What `initdb` makes is numbered below this. */
const firstUserOid = 16384;

const uncarriedCatalogues = [
  "pg_am",
  "pg_cast",
  "pg_collation",
  "pg_conversion",
  "pg_event_trigger",
  "pg_foreign_data_wrapper",
  "pg_foreign_server",
  "pg_language",
  "pg_opclass",
  "pg_operator",
  "pg_publication",
  "pg_rewrite",
  "pg_statistic_ext",
  "pg_transform",
  "pg_ts_config",
  "pg_ts_dict",
];

const thisDatabase = "(select oid from pg_database where datname = current_database())";

const queries = [
  ...uncarriedCatalogues.map(
    (catalogue) => `select ${nameOf(catalogue, "o.oid")} from ${catalogue} o
      where o.oid >= ${firstUserOid} and ${standsAlone(catalogue, "o.oid")}`,
  ),
  `select ${nameOf("pg_type", "t.oid")} from types t where typtype not in ('e', 'c', 'd')`,
  `select ${nameOf("pg_proc", "p.oid")} from routines p where prokind = 'a'`,
  `select 'foreign table ' || name from relations where relkind = 'f'`,
  `select 'subscription ' || quote_ident(subname) from pg_subscription where subdbid = ${thisDatabase}`,
  `select 'invalid index ' || name from relations join pg_index on indexrelid = oid where not indisvalid`,
  `select 'replica identity of ' || name from relations where relkind in ('r', 'p') and relreplident <> 'd'`,
  `select 'rows of extension table ' || unnest(extconfig)::regclass from pg_extension`,
  `select count(*) || ' large objects, with their contents' from pg_largeobject_metadata having count(*) > 0`,
  `select 'database setting ' || split_part(unnest(setconfig), '=', 1) from pg_db_role_setting
    where setdatabase = ${thisDatabase}`,
  `select 'comments, other than on tables, views and columns' from pg_description
    where objoid >= ${firstUserOid} and (classoid = 'pg_proc'::regclass and objoid in (select oid from routines)
      or classoid = 'pg_type'::regclass and objoid in (select oid from types)
      or classoid = 'pg_class'::regclass and objoid in (select oid from relations where relkind in ('i', 'I', 'S', 'c'))
      or classoid = any ('{pg_constraint, pg_trigger, pg_policy}'::regclass[]))`,
  `select 'privileges on ' || name from relations r
    where relacl is not null or exists (select from pg_attribute where attrelid = r.oid and attacl is not null)`,
  // A function of Keyfold's that only its owner may run is made that way by its migration.
  `select 'privileges on ' || ${nameOf("pg_proc", "p.oid")} from routines p where proacl is not null
    and not (pronamespace = 'keyfold'::regnamespace and proacl = array[makeaclitem(proowner, proowner, 'EXECUTE', false)])`,
  `select 'privileges on schema ' || quote_ident(nspname) from schemas where nspacl is not null and nspname <> 'public'`,
  `select 'default privileges' from pg_default_acl`,
  `select 'ownership by role ' || owner::regrole
    from (select relowner from relations union select proowner from routines) owners (owner)
    where owner <> (select relowner from relations where name = 'keyfold.migrations')`,
];

/** Names what this database has and a backup does not carry. */
export async function readLeftOut(session: Session): Promise<string[]> {
  const rows = await session.unsafe<{ name: string }[]>(`${withUserObjects}
    select name from (${queries.map((query) => `(${query})`).join(" union ")}) found (name) order by name`);
  return rows.map(({ name }) => name);
}
