import { nameOf, standsAlone, withUserObjects } from "./catalogue";
import type { Exclusions } from "./read-access";
import { ownSchemas } from "./scope";
import type { Session } from "./session";

/** What `initdb` makes is numbered below this. */
const firstUserOid = 16384;

const uncarriedCatalogues =
  `pg_am pg_cast pg_collation pg_conversion pg_event_trigger pg_foreign_data_wrapper pg_foreign_server
  pg_language pg_opclass pg_operator pg_opfamily pg_publication pg_rewrite pg_statistic_ext pg_transform pg_ts_config pg_ts_dict
  pg_ts_parser pg_ts_template`.split(/\s+/);

/** SQL: the objects that only pg_dump can describe, as `classid` and `objid`. */
const uncarriedObjects = [
  ...uncarriedCatalogues.map(
    (catalogue) => `select o.tableoid as classid, o.oid as objid from ${catalogue} o
      where o.oid >= ${firstUserOid} and ${standsAlone(catalogue, "o.oid")}`,
  ),
  `select 'pg_type'::regclass::oid, oid from types where typtype not in ('e', 'c', 'd')`,
  `select 'pg_proc'::regclass::oid, oid from routines where prokind = 'a'`,
  `select 'pg_class'::regclass::oid, oid from relations where relkind = 'f'`,
].join(" union all ");

const thisDatabase = "(select oid from pg_database where datname = current_database())";
const keyfoldOwner = "(select relowner from relations where name = 'keyfold.migrations')";
const ownSchemaList = ownSchemas.map((name) => `'${name}'`).join(", ");

// Each query gives a name, and the schema of the thing if it has one.

const columnWhere = (label: string, condition: string): string => `
  select '${label} ' || name || '.' || quote_ident(attname), nspname
  from relations r join pg_attribute a on attrelid = r.oid and attnum > 0 and not attisdropped where ${condition}`;

const relationWhere = (label: string, condition: string): string =>
  `select '${label} ' || name, nspname from relations r where ${condition}`;

const neverCarried = [
  `select 'subscription ' || quote_ident(subname), null::name from pg_subscription where subdbid = ${thisDatabase}`,
  relationWhere(
    "invalid index",
    "relkind = 'i' and oid in (select indexrelid from pg_index where not indisvalid)",
  ),
  relationWhere("tablespace of", "reltablespace <> 0"),
  relationWhere(
    "access method of",
    "relkind in ('r', 'm') and relam <> (select oid from pg_am where amname = 'heap')",
  ),
  relationWhere(
    "value of sequence",
    "case when relkind = 'S' then not has_sequence_privilege(oid, 'select') end",
  ),
  relationWhere(
    "disabled foreign key checks of",
    "oid in (select tgrelid from pg_trigger where tgisinternal and tgenabled <> 'O')",
  ),
  `select 'rows of extension table ' || unnest(extconfig)::regclass, nspname from pg_extension join schemas n on n.oid = extnamespace`,
  `select count(*) || ' large objects, with their contents', null from pg_largeobject_metadata having count(*) > 0`,
  `select 'database setting ' || split_part(unnest(setconfig), '=', 1), null from pg_db_role_setting where setdatabase = ${thisDatabase}`,
  `select 'privileges on the database', null from pg_database where oid = ${thisDatabase} and datacl is not null`,
  `select 'comment on the database', null from pg_shdescription where objoid = ${thisDatabase} and objoid >= ${firstUserOid}`,
];

/** Parts of a table that pg_dump carries only with the table, so never in Keyfold's own schemas. */
const tableDetails = [
  relationWhere("replica identity of", "relkind in ('r', 'p') and relreplident <> 'd'"),
  relationWhere("clustering on", "oid in (select indexrelid from pg_index where indisclustered)"),
  relationWhere("row type of typed table", "reloftype <> 0"),
  relationWhere("unlogged state of sequence", "relkind = 'S' and relpersistence = 'u'"),
  relationWhere("forced row security of", "relforcerowsecurity and not relrowsecurity"),
  relationWhere(
    "TOAST options of",
    "(select reloptions from pg_class where oid = r.reltoastrelid) is not null",
  ),
  relationWhere(
    "which columns are only inherited in",
    "not relispartition and exists (select from pg_attribute where attrelid = r.oid and not attislocal and not attisdropped)",
  ),
  columnWhere("statistics target of", "attstattarget >= 0"),
  columnWhere("options of column", "attoptions::text ~ 'n_distinct'"),
  columnWhere(
    "storage or compression of",
    "relkind in ('r', 'p', 'm') and (attcompression <> '' or attstorage <> (select typstorage from pg_type where oid = atttypid))",
  ),
  `select 'ownership of ' || type || ' ' || identity || ' by role ' || owner::regrole, nspname from (
      select 'pg_class'::regclass, oid, relowner, relnamespace from relations where relkind in ('r', 'p', 'v', 'm', 'S')
      union all select 'pg_proc'::regclass, oid, proowner, pronamespace from routines
      union all select 'pg_type'::regclass, oid, typowner, typnamespace from types
      union all select 'pg_namespace'::regclass, oid, nspowner, oid from schemas where nspowner <> 'pg_database_owner'::regrole
    ) owned (classid, objid, owner, namespace) join schemas n on n.oid = namespace, pg_identify_object(classid, objid, 0)
    where owner <> ${keyfoldOwner} or classid = 'pg_namespace'::regclass and identity = 'public'`,
];

const schemaNamed =
  "(select nspname from schemas where quote_ident(nspname) = coalesce(o.schema, case when o.type = 'schema' then o.identity end, (parse_ident(substring(o.identity from ' on (.+\\..+)$'), false))[1]))";

const onlyByPgDump = [
  `select type || ' ' || identity, ${schemaNamed} from (${uncarriedObjects}) u, pg_identify_object(classid, objid, 0) o`,
  `select 'comment on ' || type || ' ' || identity, ${schemaNamed}
    from pg_description c, pg_identify_object(classoid, objoid, objsubid) o
    where (objoid >= ${firstUserOid} or identity = 'public' and description <> 'standard public schema') and type <> 'extension'
      and not exists (select from pg_depend where classid = classoid and objid = objoid and deptype = 'e')
      and not (classoid = 'pg_class'::regclass and objoid in (select oid from relations where relkind in ('r', 'p', 'v', 'm')))`,
  `select 'security label on ' || type || ' ' || identity, ${schemaNamed} from pg_seclabel, pg_identify_object(classoid, objoid, objsubid) o`,
  relationWhere(
    "privileges on",
    "relacl is not null or exists (select from pg_attribute where attrelid = r.oid and attacl is not null)",
  ),
  // A function of Keyfold's that only its owner may run is made that way by its migration.
  `select 'privileges on ' || ${nameOf("pg_proc", "p.oid")}, nspname from routines p join schemas n on n.oid = pronamespace where proacl is not null
    and not (nspname = 'keyfold' and proacl = array[makeaclitem(proowner, proowner, 'EXECUTE', false)])`,
  `select 'privileges on ' || ${nameOf("pg_type", "t.oid")}, nspname from types t join schemas n on n.oid = typnamespace where typacl is not null`,
  `select 'privileges on schema ' || quote_ident(nspname), nspname from schemas
    where nspacl is not null and nspacl::text <> '{pg_database_owner=UC/pg_database_owner,=U/pg_database_owner}'`,
  `select 'default privileges', (select nspname from schemas where oid = defaclnamespace) from pg_default_acl`,
];

const unite = (queries: string[]): string => queries.map((query) => `(${query})`).join(" union ");

/** Names what this database has and a backup does not carry, apart from what is in the excluded schemas. */
export async function readLeftOut(
  session: Session,
  { schemas }: Exclusions,
  byPgDump: boolean,
): Promise<string[]> {
  const details = `select * from (${unite(tableDetails)}) found (name, schema) where schema in (${ownSchemaList})`;
  const queries = [...neverCarried, ...(byPgDump ? [details] : [...tableDetails, ...onlyByPgDump])];
  const rows = await session.unsafe<{ name: string; schema: string | null }[]>(`${withUserObjects}
    select name, schema from (${unite(queries)}) found (name, schema) order by name`);
  return [
    ...new Set(
      rows.filter(({ schema }) => schema === null || !schemas.includes(schema)).map(({ name }) => name),
    ),
  ];
}

export async function readUncarriedNames(session: Session): Promise<string[]> {
  const rows = await session.unsafe<{ name: string }[]>(`${withUserObjects}
    select type || ' ' || identity as name from (${uncarriedObjects}) u, pg_identify_object(classid, objid, 0)`);
  return rows.map(({ name }) => name);
}

/** For each object that depends, however indirectly, on something left out: the name of that thing. */
export async function readNeeds(
  session: Session,
  { schemas, tables }: Exclusions,
  byPgDump: boolean,
): Promise<Map<string, string>> {
  const rows = await session.unsafe<{ name: string; root: string }[]>(
    `${withUserObjects.replace("with", "with recursive")},
    roots (classid, objid) as (
      select 'pg_namespace'::regclass::oid, oid from schemas where $1::text::jsonb ? nspname
      union all select 'pg_class'::regclass::oid, oid from relations where $2::text::jsonb ? name
      ${byPgDump ? "" : `union all ${uncarriedObjects}`}),
    edges as materialized (
      -- Keyfold's migrations make pg_trgm, wherever it was.
      select refclassid, refobjid, refobjsubid, classid, objid, objsubid from pg_depend
      where objid >= ${firstUserOid} and not exists (select from pg_extension e where extname = 'pg_trgm'
        and (e.oid = objid or objid in (select m.objid from pg_depend m where m.refobjid = e.oid and m.deptype = 'e')))
      -- A view cannot be made without its rule, nor a host's table or type without each of its columns.
      union all select classid, objid, objsubid, refclassid, refobjid, refobjsubid from pg_depend where deptype = 'i' and objid >= ${firstUserOid}
      union all select classid, objid, objsubid, classid, objid, 0 from pg_depend
        where objsubid > 0 and objid not in (select oid from relations where nspname = 'keyfold')
      -- A domain is made with its checks.
      union all select tableoid, oid, 0, 'pg_type'::regclass, contypid, 0 from pg_constraint where contypid >= ${firstUserOid}
      ${
        byPgDump
          ? `-- And pg_dump makes a table with its checks and defaults.
      union all select d.classid, d.objid, 0, refclassid, refobjid, 0 from pg_depend d join relations r on r.oid = refobjid and nspname <> 'keyfold'
        where deptype = 'a' and (d.classid = 'pg_attrdef'::regclass or objid in (select oid from pg_constraint where contype = 'c' and convalidated))`
          : ""
      }),
    needy (classid, objid, objsubid, root) as (
      select classid, objid, 0, type || ' ' || identity from roots, pg_identify_object(classid, objid, 0)
      union
      select e.classid, e.objid, e.objsubid, root from needy n
      join edges e on (refclassid, refobjid) = (n.classid, n.objid) and n.objsubid in (0, refobjsubid))
    select type || ' ' || identity as name, min(root) as root from needy, pg_identify_object(classid, objid, objsubid) group by 1`,
    [JSON.stringify(schemas), JSON.stringify(tables)],
  );
  return new Map(rows.map(({ name, root }) => [name, root]));
}
