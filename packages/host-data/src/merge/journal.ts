import {
  type Executor,
  type JournalDetails,
  type journalKinds,
  mergeJournal,
  type Transaction,
} from "@keyfold/db";
import { and, eq, type SQL, sql } from "drizzle-orm";
import { readShapes, type TableShape } from "../map/read-catalogue";
import { asTypeOf, listOf } from "../map/row-sql";

/** What one round of a merge journalled for one table and one kind of change. */
export interface Section {
  mergeId: string;
  step: number;
  shape: TableShape;
  kind: (typeof journalKinds)[number];
  columns: string[];
  userColumns: string[];
  details: JournalDetails | null;
}

/** Whole rows can be large, and a chunk must fit in one jsonb value. */
const entriesInChunk = ({ kind }: Section): number => (kind === "moved" ? 5000 : 100);

export const entryOf = (values: SQL[]): SQL =>
  sql`array[${listOf(values.map((value) => sql`(${value})::text`))}]::text[]`;

/** Journals the rows of `entries`, a query with one column, made by `entryOf` and named `entry`. */
export function writeSection(section: Section, secondaryId: string, entries: SQL): SQL {
  const { mergeId, step, shape, kind, details } = section;
  const names = (columns: string[]): SQL => entryOf(columns.map((name) => sql`${name}`));
  return sql`
    insert into ${mergeJournal} (merge_id, user_id, step, schema_name, table_name, kind, columns, user_columns, details, entries)
    select ${mergeId}::uuid, ${secondaryId}::uuid, ${step}::int, ${shape.schema}::text, ${shape.table}::text, ${kind}::text,
      ${names(section.columns)}, ${names(section.userColumns)}, ${JSON.stringify(details)}::text::jsonb, json_agg(entry)::jsonb
    from (select entry, row_number() over () / ${entriesInChunk(section)}::int as chunk from (${entries}) entries) numbered
    group by chunk
    returning jsonb_array_length(entries) as rows`;
}

export function inSection({ mergeId, step, shape, kind }: Section): SQL | undefined {
  return and(
    eq(mergeJournal.mergeId, mergeId),
    eq(mergeJournal.step, step),
    eq(mergeJournal.schemaName, shape.schema),
    eq(mergeJournal.tableName, shape.table),
    eq(mergeJournal.kind, kind),
  );
}

/** A section's entries, for a FROM clause. Each is named `entry`. */
export function entriesOf(section: Section): SQL {
  return sql`(select jsonb_array_elements(${mergeJournal.entries}) as entry from ${mergeJournal} where ${inSection(section)}) entries`;
}

/** The journalled columns that the table still has and can be given, each read from `entry` in today's type. */
export function entryValues({ shape, columns }: Section): { name: string; value: SQL }[] {
  return columns
    .map((name, position) => ({ name, value: asTypeOf(shape, name, sql`(entry ->> ${position}::int)`) }))
    .filter(({ name }) => shape.columns.some((column) => column.name === name && !column.generated));
}

/** Leaves out a table that has been dropped or renamed since. */
export async function readSections(
  executor: Executor,
  matching: SQL,
): Promise<(Section & { rows: number })[]> {
  const {
    mergeId,
    step,
    schemaName: schema,
    tableName: table,
    kind,
    columns,
    userColumns,
    details,
  } = mergeJournal;
  const heading = { mergeId, step, schema, table, kind, columns, userColumns, details };
  const sections = await executor
    .select({ ...heading, rows: sql`sum(jsonb_array_length(${mergeJournal.entries}))`.mapWith(Number) })
    .from(mergeJournal)
    .where(matching)
    .groupBy(...Object.values(heading))
    .orderBy(schema, table, step);
  const shapes = await readShapes(
    executor,
    sections.map(({ schema, table }) => ({ schema, table })),
  );
  return sections.flatMap(({ schema, table, ...section }) =>
    shapes
      .filter((shape) => shape.schema === schema && shape.table === table)
      .map((shape) => ({ ...section, shape })),
  );
}

export async function forgetJournal(tx: Transaction, mergeId: string): Promise<void> {
  await tx.delete(mergeJournal).where(eq(mergeJournal.mergeId, mergeId));
}
