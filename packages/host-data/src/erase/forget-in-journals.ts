import { mergeJournal } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { requireColumn } from "../map/read-catalogue";
import { anyOf, type RowValues } from "../map/row-sql";
import type { UserTable } from "../map/user-table";
import { setSql, typedOrNull } from "../map/value-sql";
import type { FoundRows } from "./found-rows";
import { canMatch, inLayout, type Layout, readLayouts } from "../map/journal-layouts";
import type { NewValues } from "./new-values";
import { deletes, keeps } from "./row-set";

/** One set of a row's values in a journal entry, which the query names `entry`. */
interface View {
  has(column: string): boolean;
  text(column: string): SQL;
  /** Gives an entry the column's new value, where it holds that column. */
  write(entry: SQL, column: string, value: SQL): SQL;
}

const asJson = (value: SQL): SQL => sql`coalesce(to_jsonb((${value})::text), 'null')`;
const at = (position: number): SQL => sql.raw(String(position));

function leadingValues({ columns }: Layout): View {
  return {
    has: (column) => columns.includes(column),
    text: (column) =>
      columns.includes(column) ? sql`(entry ->> ${at(columns.indexOf(column))})` : sql`null::text`,
    write: (entry, column, value) =>
      columns.includes(column)
        ? sql`jsonb_set(${entry}, '{${at(columns.indexOf(column))}}', ${asJson(value)})`
        : entry,
  };
}

/** The old or the new values that end the entry of a changed row. Which columns they hold varies by row. */
function trailingValues(position: -1 | -2, { userColumn }: UserTable): View {
  const values = (entry: SQL): SQL => sql`(${entry} ->> ${at(position)})::jsonb`;
  return {
    has: (column) => column === userColumn,
    text: (column) => sql`(${values(sql`entry`)} ->> ${column}::text)`,
    write: (entry, column, value) => sql`(select jsonb_set(sofar, '{${at(position)}}',
      to_jsonb(jsonb_set(${values(sql`sofar`)}, array[${column}::text], ${asJson(value)}, false)::text))
      from (select ${entry} offset 0) written (sofar))`,
  };
}

async function forgetInLayout(found: FoundRows, newValues: NewValues, layout: Layout): Promise<void> {
  const matches = layout.declarations.flatMap((table) => {
    const hasTrailing = layout.kind === "changed" || layout.kind === "swapped";
    const views = [
      leadingValues(layout),
      ...(hasTrailing ? [trailingValues(-2, table), trailingValues(-1, table)] : []),
    ];
    return views
      .filter((view) => canMatch(table, (column) => view.has(column)))
      .map((view) => {
        const row: RowValues = (column) => typedOrNull(requireColumn(table, column), view.text(column));
        return { table, view, row, test: sql`(${found.finds(table, row)} is true)` };
      });
  });
  const foundBy = (test: (table: UserTable) => boolean): SQL =>
    anyOf(matches.filter(({ table }) => test(table)).map((match) => match.test));
  const entries = sql`jsonb_array_elements(${mergeJournal.entries}) with ordinality as listed (entry, place)`;
  const affected = sql`${inLayout(layout)} and exists (select from ${entries} where ${foundBy((table) => !keeps(table))})`;
  if (matches.length === 0 || (await found.tx.$count(mergeJournal, affected)) === 0) return;

  let erased = sql`entry`;
  for (const { table, view, row, test } of matches.filter(({ table }) => !deletes(table)).toReversed()) {
    let changed = sql`earlier`;
    for (const [column, value] of setSql(table, await newValues.of(table), row))
      changed = view.write(changed, column, value);
    erased = sql`(select case when ${test} then ${changed} else earlier end from (select ${erased} offset 0) step (earlier))`;
  }
  await found.tx.execute(sql`
    update ${mergeJournal} set entries = (
      select coalesce(jsonb_agg(${erased} order by place), '[]') from ${entries}
      where not ${foundBy(deletes)} or ${foundBy(keeps)})
    where ${affected}`);
}

/**
 * Other people's merges can hold the person's rows, such as a message to them that was set aside as a duplicate.
 * Each table's `erase` policy applies there too, or the rows would outlive the purge, and a reversal bring them back.
 */
export async function forgetInJournals(found: FoundRows, newValues: NewValues): Promise<void> {
  for (const layout of await readLayouts(found.tx, found.tables))
    await forgetInLayout(found, newValues, layout);
}
