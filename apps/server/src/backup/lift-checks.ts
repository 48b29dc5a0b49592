import { nameOf, withUserObjects } from "./catalogue";
import type { Definition } from "./manifest";
import { ownSchemas } from "./scope";
import type { Session } from "./session";

/** SQL: the constraint `k` reads the clock, or calls a function of the host's whose answer can change. */
const mayChange = String.raw`(pg_get_constraintdef(k.oid) ~ '\m(CURRENT_|LOCALTIME|(now|age|\w+_timestamp)\()' or exists (
  select from pg_depend d join pg_proc p on refclassid = 'pg_proc'::regclass and p.oid = refobjid
  where classid = 'pg_constraint'::regclass and objid = k.oid and provolatile <> 'i'))`;

/**
 * A domain is made with its checks, and so is a table by pg_dump. One of them may refuse a row that is loaded, so this
 * drops those of the objects that were just made. Returns them, to make afterwards.
 */
export async function liftChecks(session: Session, made: Definition[]): Promise<Definition[]> {
  const checks = await session.unsafe<(Definition & { drop: string })[]>(
    `${withUserObjects},
    checks as (
      select k.oid, conname, r.name as table, 'table ' || r.name as owner, 'table ' || r.name as target
      from pg_constraint k join relations r on r.oid = conrelid
      where contype = 'c' and coninhcount = 0 and nspname <> all('{${ownSchemas.join()}}')
      union all
      select k.oid, conname, null, ${nameOf("pg_type", "contypid")}, 'domain ' || contypid::regtype
      from pg_constraint k join types t on t.oid = contypid where contype = 'c' and ${mayChange})
    select ${nameOf("pg_constraint", "c.oid")} as name, c.table, 'after-rows' as stage,
      format('alter %s drop constraint %I', target, conname) as drop,
      format('alter %s add constraint %I %s', target, conname, pg_get_constraintdef(c.oid)) as sql
    from checks c where $1::text::jsonb ? owner`,
    [JSON.stringify(made.map(({ name }) => name))],
  );
  for (const { drop } of checks) await session.unsafe(drop);
  return checks;
}
