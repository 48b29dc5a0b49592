import { nameOf, standsAlone, withUserObjects } from "./catalogue";
import type { Definition } from "./manifest";
import type { Session } from "./session";

// Each query gives a position, a name, the table that the object belongs to, and the SQL that makes it.

const collation = (own: string, type: string): string => `case
  when ${own} <> (select typcollation from pg_type where oid = ${type}) then ' collate ' || ${own}::regcollation end`;

const sequenceOptions = `format('increment %s minvalue %s maxvalue %s start %s cache %s %s',
  seqincrement, seqmin, seqmax, seqstart, seqcache, case when seqcycle then 'cycle' end)`;

const storageOptions = `' with (' || (
  select string_agg(format('%I = %L', option_name, option_value), ', ') from pg_options_to_table(r.reloptions)) || ')'`;

/** Postgres 18 can mark a column NOT NULL without checking old rows. That one comes later, as a constraint. */
const column = `concat(
  quote_ident(a.attname), ' ', format_type(a.atttypid, a.atttypmod), ${collation("a.attcollation", "a.atttypid")},
  (select format(' generated always as (%s) %s', pg_get_expr(adbin, adrelid),
      case a.attgenerated when 's' then 'stored' else 'virtual' end)
    from pg_attrdef where adrelid = a.attrelid and adnum = a.attnum and a.attgenerated <> ''),
  (select format(' generated %s as identity (sequence name %s %s)',
      case a.attidentity when 'a' then 'always' else 'by default' end, seqrelid::regclass, ${sequenceOptions})
    from sequence_owners o join pg_sequence on seqrelid = o.sequence
    where o.is_identity and o.attrelid = a.attrelid and o.attnum = a.attnum),
  case when a.attnotnull and not exists (
    select from pg_constraint where conrelid = a.attrelid and contype = 'n' and not convalidated and conkey[1] = a.attnum
  ) then concat((select ' constraint ' || quote_ident(conname) from pg_constraint
    where conrelid = a.attrelid and contype = 'n' and conkey[1] = a.attnum), ' not null') end)`;

const columnsOf = (relation: string): string => `(
  select string_agg(${column}, ', ' order by a.attnum) from pg_attribute a
  where a.attrelid = ${relation} and a.attnum > 0 and not a.attisdropped)`;

const triggerState = (trigger: string): string =>
  `case ${trigger}.tgenabled when 'D' then 'disable' when 'A' then 'enable always' when 'R' then 'enable replica' else 'enable' end`;

const beforeMigrations = [
  `select 0::oid, ${nameOf("pg_namespace", "n.oid")}, null, format('create schema if not exists %I', nspname)
    from schemas n where ${standsAlone("pg_namespace", "n.oid")}`,
  `select e.oid, ${nameOf("pg_extension", "e.oid")}, null,
      format('create extension if not exists %I with schema %s', extname, extnamespace::regnamespace)
    from pg_extension e`,
];

const beforeRows = [
  `select t.oid, ${nameOf("pg_type", "t.oid")}, null, case typtype
      when 'e' then format('create type %s as enum (%s)', t.oid::regtype,
        (select string_agg(quote_literal(enumlabel), ', ' order by enumsortorder) from pg_enum where enumtypid = t.oid))
      when 'c' then format('create type %s as (%s)', t.oid::regtype, ${columnsOf("t.typrelid")})
      else concat('create domain ', t.oid::regtype, ' as ', format_type(typbasetype, typtypmod),
        ${collation("t.typcollation", "t.typbasetype")}, ' default ' || pg_get_expr(typdefaultbin, 0),
        case when typnotnull then ' not null' end,
        (select string_agg(format(' constraint %I %s', conname, pg_get_constraintdef(k.oid)), '' order by conname)
          from pg_constraint k where contypid = t.oid and contype = 'c' and convalidated)) end
    from types t where typtype in ('e', 'c', 'd')`,
  `select p.oid, ${nameOf("pg_proc", "p.oid")}, null, pg_get_functiondef(p.oid) from routines p where prokind <> 'a'`,
  `select r.oid, ${nameOf("pg_class", "r.oid")}, null,
      format('create sequence %s as %s %s', r.name, seqtypid::regtype, ${sequenceOptions})
    from relations r join pg_sequence on seqrelid = r.oid
    where not exists (select from sequence_owners where sequence = r.oid and is_identity)`,
  `select r.oid, ${nameOf("pg_class", "r.oid")}, r.name,
      concat('create ', case relpersistence when 'u' then 'unlogged ' end, 'table ', r.name, ' (', ${columnsOf("r.oid")}, ')',
        ' partition by ' || pg_get_partkeydef(r.oid), ${storageOptions})
    from relations r where relkind in ('r', 'p')`,
  // Keyfold's tables come from its migrations, which know nothing of a column that the host added.
  `select r.oid, ${nameOf("pg_class", "r.oid", "a.attnum")}, r.name,
      format('alter table %s add column if not exists %s', r.name, ${column})
    from relations r join pg_attribute a on a.attrelid = r.oid and a.attnum > 0 and not a.attisdropped
    where nspname = 'keyfold' and relkind = 'r' and not relispartition`,
  `select r.oid, format('parent %s of %s', parent.name, r.name), r.name, case
      when r.relispartition
      then format('alter table %s attach partition %s %s', parent.name, r.name, pg_get_expr(r.relpartbound, r.oid))
      else format('alter table %s inherit %s', r.name, parent.name) end
    from pg_inherits join relations r on r.oid = inhrelid join relations parent on parent.oid = inhparent
    where r.relkind in ('r', 'p')`,
  `select r.oid, ${nameOf("pg_class", "r.oid")}, r.name,
      concat('create ', case relkind when 'm' then 'materialized ' end, 'view ', r.name, ${storageOptions},
        ' as ', rtrim(pg_get_viewdef(r.oid), ';'), case relkind when 'm' then ' with no data' end)
    from relations r where relkind in ('v', 'm')`,
];

/** SQL: a little less for each level of partitioning above `r`. A parent's index adopts those that its partitions have. */
const partitionsFirst = "(select count(*) from pg_partition_ancestors(r.oid)) / 100.0";

// What else a partition has from its parent is made with the parent's.
const afterRows = [
  `select 1, ${nameOf("pg_attrdef", "d.oid")}, r.name,
      format('alter table only %s alter column %I set default %s', r.name, attname, pg_get_expr(adbin, adrelid))
    from pg_attrdef d join relations r on r.oid = adrelid join pg_attribute on attrelid = adrelid and attnum = adnum
    where attgenerated = '' and relkind <> 'f'`,
  // The migrations know nothing of how the host tuned Keyfold's tables either.
  `select 1, format('storage option %s=%s of %s', option_name, option_value, r.name), r.name,
      format('alter table %s set (%I = %L)', r.name, option_name, option_value)
    from relations r, pg_options_to_table(reloptions) where nspname = 'keyfold' and relkind = 'r'`,
  `select 1, 'owner of sequence ' || sequence::regclass, o.table,
      format('alter sequence %s owned by %s.%I', sequence::regclass, o.table, attname)
    from sequence_owners o where not is_identity`,
  `select case contype when 'f' then 4 else 2 - ${partitionsFirst} end, ${nameOf("pg_constraint", "k.oid")}, r.name,
      format('alter table %s add constraint %I %s', r.name, conname, pg_get_constraintdef(k.oid))
    from pg_constraint k join relations r on r.oid = conrelid
    where (contype in ('p', 'u', 'x', 'c', 'f') or contype = 'n' and not convalidated)
      and (conparentid = 0 and coninhcount = 0 or contype in ('p', 'u', 'x')) and relkind <> 'f'`,
  `select 2, ${nameOf("pg_constraint", "k.oid")}, null,
      format('alter domain %s add constraint %I %s', t.oid::regtype, conname, pg_get_constraintdef(k.oid))
    from pg_constraint k join types t on t.oid = contypid where not convalidated`,
  `select 3 - ${partitionsFirst}, ${nameOf("pg_class", "i.oid")}, r.name,
      replace(pg_get_indexdef(i.oid), ' ON ONLY ' || r.name, ' ON ' || r.name)
    from pg_index join pg_class i on i.oid = indexrelid join relations r on r.oid = indrelid
    where (indisvalid or i.relkind = 'I')
      and not exists (select from pg_constraint where conindid = i.oid and contype in ('p', 'u', 'x'))`,
  `select 5, 'rows of ' || name, name, 'refresh materialized view ' || name
    from relations where relkind = 'm' and relispopulated`,
  `select 6, ${nameOf("pg_trigger", "t.oid")}, r.name, pg_get_triggerdef(t.oid) || case when tgenabled = 'O' then '' else
      format('; alter table %s %s trigger %I', r.name,
        ${triggerState("t")}, tgname) end
    from pg_trigger t join relations r on r.oid = tgrelid where not tgisinternal and tgparentid = 0 and relkind <> 'f'`,
  `select 6.5 + ${partitionsFirst}, 'state of ' || ${nameOf("pg_trigger", "t.oid")}, r.name,
      format('alter table %s %s trigger %I', r.name, ${triggerState("t")}, t.tgname)
    from pg_trigger t join pg_trigger parent on parent.oid = t.tgparentid join relations r on r.oid = t.tgrelid
    where not t.tgisinternal and t.tgenabled <> parent.tgenabled`,
  `select 7, ${nameOf("pg_policy", "p.oid")}, r.name,
      concat('create policy ', quote_ident(polname), ' on ', r.name, case when not polpermissive then ' as restrictive' end,
        ' for ', case polcmd when 'r' then 'select' when 'a' then 'insert' when 'w' then 'update' when 'd' then 'delete' else 'all' end,
        ' to ', (select string_agg(case id when 0 then 'public' else id::regrole::text end, ', ') from unnest(polroles) id),
        ' using (' || pg_get_expr(polqual, polrelid) || ')', ' with check (' || pg_get_expr(polwithcheck, polrelid) || ')')
    from pg_policy p join relations r on r.oid = polrelid`,
  `select 8, 'row security on ' || name, name,
      concat('alter table ', name, ' enable row level security', case when relforcerowsecurity then ', force row level security' end)
    from relations where relrowsecurity`,
  `select 9, 'comment on ' || o.type || ' ' || o.identity, r.name,
      format('comment on %s %s is %L', case when objsubid > 0 then 'column' else o.type end, o.identity, description)
    from pg_description join relations r on classoid = 'pg_class'::regclass and objoid = r.oid,
      pg_identify_object(classoid, objoid, objsubid) o
    where relkind in ('r', 'p', 'v', 'm')`,
];

const stages = { "before-migrations": beforeMigrations, "before-rows": beforeRows, "after-rows": afterRows };

/** The schema as SQL, nearly in the order that it can be made in. Names come out qualified only with no search path. */
export async function readDefinitions(session: Session): Promise<Definition[]> {
  const definitions: Definition[] = [];
  for (const [stage, queries] of Object.entries(stages)) {
    const found = await session.unsafe<Definition[]>(`${withUserObjects}
      select name, "table", '${stage}' as stage, sql
      from (${queries.map((query) => `(${query})`).join(" union all ")}) found (position, name, "table", sql)
      order by position, name`);
    definitions.push(...found);
  }
  return definitions;
}
