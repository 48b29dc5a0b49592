import type { Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { isRelated } from "../../map/find-rows";
import { readForeignKeys, refersTo } from "../../map/foreign-keys";
import { ancestorsOf, covers, readShapes, type TableShape } from "../../map/read-catalogue";
import { allOf, type RowValues, tableSql } from "../../map/row-sql";
import type { UserTable } from "../../map/user-table";
import { whereSql } from "../../map/value-sql";

type Traits = {
  partitioned: boolean;
  /** Whether a trigger or a rule can make a write do something other than it says. */
  hasTriggers: boolean;
  /** Whether deleting a row runs a trigger, which may do what no reversal can undo, such as remove a file. */
  reactsToDelete: boolean;
  /** Each generated column's expression, as Postgres writes it. */
  expressions: Record<string, string>;
  /** Columns that are `GENERATED ALWAYS AS IDENTITY`. */
  identities: string[];
};

/** What one statement writes: a table with its partitions, but without the tables that inherit from it. */
export interface Table extends TableShape, Traits {}

/** A table, or only some of its partitions. */
export interface Portion {
  table: Table;
  parts?: number[];
}

/** One way in which rows refer to other rows: a foreign key, or a `through` or `referencedBy` without one. */
export interface Link {
  name: string;
  isForeignKey: boolean;
  child: Portion;
  parent: Portion;
  columns: { child: string; parent: string }[];
  /** Whether the link is about this row at all. */
  concerns(child: RowValues): SQL;
  joins(child: RowValues, parent: RowValues): SQL;
}

type Relation = Traits & { oid: number; schema: string; table: string; root: number; ancestors: number[] };

/** An inheriting table has its own columns, keys and foreign keys, so it is read and written by itself. */
export const rowsOf = (table: Table): SQL =>
  table.partitioned ? tableSql(table) : sql`only ${tableSql(table)}`;

export const within = ({ parts }: { parts?: number[] | null }, row: RowValues): SQL =>
  parts ? sql`${row("tableoid")} in (${sql.raw(parts.join())})` : sql`true`;

export const storedColumns = ({ columns }: TableShape): string[] =>
  columns.filter(({ generated }) => !generated).map(({ name }) => name);

function readRelations(executor: Executor): Promise<Relation[]> {
  return executor.execute<Relation>(sql`
    select c.oid, nspname as schema, relname as table, coalesce(pg_partition_root(c.oid)::oid, c.oid) as root,
      ${ancestorsOf(sql`c.oid`)} as ancestors, relkind = 'p' as partitioned,
      relhasrules or exists (select from pg_trigger where tgrelid = c.oid and not tgisinternal) as "hasTriggers",
      exists (select from pg_trigger where tgrelid = c.oid and not tgisinternal and tgenabled <> 'D' and tgtype & 8 <> 0) as "reactsToDelete",
      (select coalesce(json_object_agg(attname, pg_get_expr(adbin, adrelid)), '{}') from pg_attrdef
        join pg_attribute on attrelid = adrelid and attnum = adnum where adrelid = c.oid and attgenerated <> '') as expressions,
      (select coalesce(json_agg(attname), '[]') from pg_attribute
        where attrelid = c.oid and attidentity = 'a' and not attisdropped) as identities
    from pg_class c join pg_namespace n on n.oid = relnamespace
    where relkind in ('r', 'p') and relpersistence <> 't' and nspname not in ('pg_catalog', 'information_schema')
    order by 2, 3`);
}

/** The database's tables and the links between them, declared or not. */
export class Layout {
  readonly links: Link[] = [];

  private constructor(
    readonly tables: Table[],
    private readonly relations: Relation[],
    private readonly declared: UserTable[],
  ) {}

  static async read(executor: Executor, declared: UserTable[]): Promise<Layout> {
    const relations = await readRelations(executor);
    const roots = relations.filter(({ oid, root }) => oid === root);
    const names = roots.map(({ schema, table }) => ({ schema, table }));
    const shapes = new Map((await readShapes(executor, names)).map((shape) => [shape.oid, shape]));
    const triggered = new Set(relations.filter(({ hasTriggers }) => hasTriggers).map(({ root }) => root));
    const tables = roots.flatMap(({ oid, partitioned, expressions, identities, reactsToDelete }) => {
      const shape = shapes.get(oid);
      const traits = {
        partitioned,
        expressions,
        identities,
        reactsToDelete,
        hasTriggers: triggered.has(oid),
      };
      return shape ? { ...shape, ...traits } : [];
    });

    const layout = new Layout(tables, relations, declared);
    const keys = await readForeignKeys(executor);
    for (const key of keys) {
      const [[child, ...heirs], [parent]] = [layout.portionsOf(key.child), layout.portionsOf(key.parent)];
      if (!child || !parent) continue;
      const joins: Link["joins"] = (childRow, parentRow) => refersTo(key, childRow, parentRow);
      const concerns: Link["concerns"] = (row) => within(child, row);
      layout.links.push({ ...key, isForeignKey: true, child, parent, concerns, joins });
      // An inheriting table gets the columns without the key, and its rows depend on the parent just the same.
      for (const heir of heirs) {
        const isOwn = (other: typeof key): boolean =>
          other.child.oid === heir.table.oid && JSON.stringify(other.columns) === JSON.stringify(key.columns);
        if (!keys.some(isOwn))
          layout.links.push({
            ...key,
            isForeignKey: false,
            child: heir,
            parent,
            concerns: () => sql`true`,
            joins,
          });
      }
    }
    for (const declaration of declared) layout.addDeclaredLinks(declaration);
    return layout;
  }

  /** Where a query of this table finds its rows: in the table itself, which comes first, and in those that inherit. */
  portionsOf({ oid }: { oid: number }): Portion[] {
    const root = this.relations.find((relation) => relation.oid === oid)?.root;
    const table = this.tables.find((each) => each.oid === root);
    if (!table) return [];
    if (root !== oid) {
      const parts = this.relations.filter((each) => covers({ oid }, each)).map((each) => each.oid);
      return [{ table, parts }];
    }
    return [table, ...this.tables.filter(({ ancestors }) => ancestors.includes(oid))].map((each) => ({
      table: each,
    }));
  }

  declarationsOf(table: Table): UserTable[] {
    return this.declared.filter((each) => covers(each, table) || (covers(table, each) && table.partitioned));
  }

  linksTo(table: Table): Link[] {
    return this.links.filter(({ parent }) => parent.table === table);
  }

  linksFrom(table: Table): Link[] {
    return this.links.filter(({ child }) => child.table === table);
  }

  private addDeclaredLinks(declaration: UserTable): void {
    const { finder, key: name, where } = declaration;
    if (finder.by !== "through" && finder.by !== "referencedBy") return;
    const isChild = finder.by === "through";
    const columns = finder.columns.map(({ here, there }) =>
      isChild ? { child: here, parent: there } : { child: there, parent: here },
    );
    const joins: Link["joins"] = (child, parent) =>
      isChild ? isRelated(declaration, finder, child, parent) : isRelated(declaration, finder, parent, child);

    for (const child of this.portionsOf(isChild ? declaration : finder.shape))
      for (const parent of this.portionsOf(isChild ? finder.shape : declaration)) {
        const isEnforced = this.linksFrom(child.table).some(
          (link) =>
            link.isForeignKey &&
            link.parent.table === parent.table &&
            !(link.child.parts ?? link.parent.parts) &&
            JSON.stringify(link.columns) === JSON.stringify(columns),
        );
        // In a type-and-id pair, `where` says which rows' ids are the parent's.
        const concerns: Link["concerns"] = (row) =>
          allOf([within(child, row), ...(isChild ? [whereSql(declaration, where, row)] : [])]);
        if (!isEnforced)
          this.links.push({ name, isForeignKey: false, child, parent, columns, concerns, joins });
      }
  }
}
