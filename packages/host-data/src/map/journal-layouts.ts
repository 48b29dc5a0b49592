import { type Executor, type journalKinds, mergeJournal } from "@keyfold/db";
import { and, eq, type SQL, sql } from "drizzle-orm";
import { relationOf, type UserTable } from "./user-table";

/** What the journal's entries for one table have in common, across all merges. */
export interface Layout {
  schema: string;
  table: string;
  kind: (typeof journalKinds)[number];
  columns: string[];
  declarations: UserTable[];
}

export async function readLayouts(executor: Executor, tables: UserTable[]): Promise<Layout[]> {
  if (tables.length === 0) return [];
  const { schemaName: schema, tableName: table, kind, columns } = mergeJournal;
  const layouts = await executor
    .selectDistinct({ schema, table, kind, columns })
    .from(mergeJournal)
    .orderBy(schema, table, kind, columns);
  return layouts
    .map((layout) => ({
      ...layout,
      declarations: tables.filter((each) => each.schema === layout.schema && each.table === layout.table),
    }))
    .filter(({ declarations }) => declarations.length > 0);
}

export function inLayout({ schema, table, kind, columns }: Layout): SQL {
  return sql`${and(
    eq(mergeJournal.schemaName, schema),
    eq(mergeJournal.tableName, table),
    eq(mergeJournal.kind, kind),
    eq(mergeJournal.columns, columns),
  )}`;
}

/** Whether an entry holds every column by which the declaration finds its rows. */
export function canMatch(table: UserTable, isHeld: (column: string) => boolean): boolean {
  const related = relationOf(table)?.columns.map(({ here }) => here) ?? [];
  return [table.userColumn, ...related, ...Object.keys(table.where)].every(isHeld);
}
