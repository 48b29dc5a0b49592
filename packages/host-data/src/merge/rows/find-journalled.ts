import { type SQL, sql } from "drizzle-orm";
import { requireColumn } from "../../map/read-catalogue";
import { anyOf, columnOf, listOf, valuesOf } from "../../map/row-sql";
import { typed } from "../../map/value-sql";
import { entriesOf, entryOf, entryValues, type Section } from "../journal";
import { type Portion, rowsOf, within } from "./layout";

/** Matches the rows, as `t`, that hold what a section of moved rows gave them. */
export function holdsMoved({ shape, userColumns }: Section, moves: { to: string }[]): SQL {
  return anyOf(
    userColumns.map(
      (name, n) => sql`${columnOf("t", name)} = ${typed(requireColumn(shape, name), moves[n]?.to ?? "")}`,
    ),
  );
}

/** Matches the rows, as `t`, whose key is in the section. */
export function hasJournalledKey(section: Section): SQL {
  const key = entryValues(section);
  return sql`(${listOf(key.map(({ name }) => columnOf("t", name)))})
    in (select ${listOf(key.map(({ value }) => value))} from ${entriesOf(section)})`;
}

/**
 * A query for the rows among `candidates` that a section journalled: each one's `part` and `tid`, with the last two
 * values of its entry. A table without a key can hold equal rows, so both sides are numbered and pair off one to one.
 */
export function findJournalled(section: Section, portions: Portion[], candidates: SQL): SQL {
  const key = entryValues(section);
  const held = portions.map(
    (portion) => sql`select t.tableoid as part, t.ctid as tid,
        ${entryOf(key.map(({ name }) => columnOf("t", name)))}::text collate "C" as key
      from ${rowsOf(portion.table)} t where ${candidates} and ${within(portion, valuesOf("t"))}`,
  );
  return sql`
    select held.part, held.tid, journalled.last, journalled.next_to_last
    from (select *, row_number() over (partition by key order by part, tid) as place from (${sql.join(held, sql` union all `)}) keyed) held
    join (
      select *, row_number() over (partition by key order by last collate "C", next_to_last collate "C") as place from (
        select entry ->> -1 as last, entry ->> -2 as next_to_last,
          ${entryOf(key.map(({ value }) => value))}::text collate "C" as key
        from ${entriesOf(section)}) keyed) journalled
    using (key, place)`;
}
