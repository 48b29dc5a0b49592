import { withUserObjects } from "./catalogue";
import { chooseExcluded, ownSchemas, type SchemaChoice } from "./scope";
import type { Session } from "./session";

/** What a backup will not read. */
export interface Exclusions {
  schemas: string[];
  /** Tables, in other schemas, that the role may not read, or of which row security would hide rows. Quoted for SQL. */
  tables: string[];
  /** Each of those, with the reason. */
  leftOut: string[];
}

/** Keyfold's own schemas are never left out: a role that cannot read them makes no backup. */
export async function readExclusions(
  session: Pick<Session, "unsafe">,
  choice: SchemaChoice,
): Promise<Exclusions> {
  const all = await session.unsafe<{ name: string; quoted: string; usable: boolean }[]>(`${withUserObjects}
    select nspname as name, quote_ident(nspname) as quoted, has_schema_privilege(oid, 'usage') as usable from schemas order by 1`);
  const chosen = chooseExcluded(
    all.map(({ name }) => name),
    choice,
  );
  const schemas = all.filter(
    ({ name, usable }) => chosen.includes(name) || (!usable && !ownSchemas.includes(name)),
  );

  const unreadable = await session.unsafe<{ name: string; schema: string }[]>(`${withUserObjects}
    select name, nspname as schema from relations where relkind in ('r', 'p') and (not has_table_privilege(oid, 'select') or row_security_active(oid)) order by 1`);
  const settled = [...ownSchemas, ...schemas.map(({ name }) => name)];
  const tables = unreadable.filter(({ schema }) => !settled.includes(schema)).map(({ name }) => name);

  const noRight = "which this role cannot read";
  return {
    schemas: schemas.map(({ name }) => name),
    tables,
    leftOut: [
      ...schemas.map(
        ({ name, quoted }) => `schema ${quoted}, ${chosen.includes(name) ? "as asked" : noRight}`,
      ),
      ...tables.map((name) => `table ${name}, ${noRight}`),
    ],
  };
}
