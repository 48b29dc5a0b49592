import type { Manifest, TableEntry } from "./manifest";
import type { Session } from "./session";

/** SQL: the object belongs neither to an extension nor, as a range's constructor does, to another object. */
export const standsAlone = (catalogue: string, oid: string): string => `not exists (
  select from pg_depend d where d.classid = '${catalogue}'::regclass and d.objid = ${oid} and d.objsubid = 0
    and (d.deptype = 'e' or d.deptype = 'i' and d.classid <> 'pg_class'::regclass))`;

/** SQL: a name such as `index public.orders_pkey`, which is the same in any database that has the object. */
export const nameOf = (catalogue: string, oid: string, column = "0"): string =>
  `(select type || ' ' || identity from pg_identify_object('${catalogue}'::regclass, ${oid}, ${column}))`;

/** SQL: opens a query with all that is not Postgres's own or an extension's. */
export const withUserObjects = `with
  schemas as (select * from pg_namespace where nspname !~ '^pg_' and nspname <> 'information_schema'),
  relations as (
    select c.*, n.nspname, format('%I.%I', n.nspname, c.relname) as name
    from pg_class c join schemas n on n.oid = c.relnamespace where ${standsAlone("pg_class", "c.oid")}),
  types as (
    select t.* from pg_type t join schemas n on n.oid = t.typnamespace where ${standsAlone("pg_type", "t.oid")}),
  routines as (
    select p.* from pg_proc p join schemas n on n.oid = p.pronamespace where ${standsAlone("pg_proc", "p.oid")}),
  sequence_owners as (
    select d.objid as sequence, d.deptype = 'i' as is_identity, r.name as table, a.attrelid, a.attnum, a.attname
    from pg_depend d join pg_sequence s on s.seqrelid = d.objid join relations r on r.oid = d.refobjid
      join pg_attribute a on a.attrelid = d.refobjid and a.attnum = d.refobjsubid
    where d.classid = 'pg_class'::regclass and d.refclassid = 'pg_class'::regclass and d.deptype in ('a', 'i'))`;

/** Tables, views and sequences. A database with none is empty. */
export async function readRelationNames(
  session: Pick<Session, "unsafe">,
  kinds = "rpvmfS",
): Promise<string[]> {
  const rows = await session.unsafe<{ name: string }[]>(
    `${withUserObjects} select name from relations where strpos('${kinds}', relkind::text) > 0 order by oid`,
  );
  return rows.map(({ name }) => name);
}

/** The tables that hold rows, each with the columns that are stored rather than computed. */
export async function readTables(session: Session): Promise<TableEntry[]> {
  const tables = await session.unsafe<TableEntry[]>(`${withUserObjects}
    select name, to_json(array(
      select quote_ident(attname) from pg_attribute
      where attrelid = r.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum)) as columns
    from relations r where relkind = 'r' order by name`);
  return [...tables];
}

/** Sequences ignore snapshots, so each is at least as far on as the rows that were numbered from it. */
export async function readSequences(
  session: Session,
  isWanted: (sequence: { name: string; table: string | null }) => boolean,
): Promise<Manifest["sequences"]> {
  const listed = await session.unsafe<{ name: string; table: string | null }[]>(`${withUserObjects}
    select r.name, o.table from relations r left join sequence_owners o on o.sequence = r.oid
    where case when relkind = 'S' then has_sequence_privilege(r.oid, 'select') end order by r.name`);
  const sequences: Manifest["sequences"] = [];
  for (const { name, table } of listed.filter(isWanted)) {
    const states = await session.unsafe<{ value: string; called: boolean }[]>(
      `select last_value::text as value, is_called as called from ${name}`,
    );
    sequences.push(...states.map((state) => ({ name, table, ...state })));
  }
  return sequences;
}
