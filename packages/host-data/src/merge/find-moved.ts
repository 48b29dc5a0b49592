import { type SQL, sql } from "drizzle-orm";
import { anyOf, columnOf } from "../map/row-sql";
import { tableSql } from "../map/table-sql";
import { entriesOf, entryOf, entryValues, type Section } from "./journal";
import { holds } from "./table-move";

/**
 * A query for the primary's rows that a section journalled as moved: each one's `part`, `tid` and `changed` flags.
 * A table without a key can hold equal rows, so both sides are numbered and pair off one to one.
 */
export function findMoved(section: Section, primaryId: string): SQL {
  const { shape, userColumns } = section;
  const key = entryValues(section);
  return sql`
    select held.part, held.tid, journalled.changed
    from (
      select part, tid, key, row_number() over (partition by key) as place from (
        select t.tableoid as part, t.ctid as tid, ${entryOf(key.map(({ name }) => columnOf("t", name)))}::text collate "C" as key
        from ${tableSql(shape)} t
        where ${anyOf(userColumns.map((column) => holds(shape, "t", column, primaryId)))}) keyed) held
    join (
      select changed, key, row_number() over (partition by key) as place from (
        select entry ->> -1 as changed, ${entryOf(key.map(({ value }) => value))}::text collate "C" as key
        from ${entriesOf(section)}) keyed) journalled
    using (key, place)`;
}
