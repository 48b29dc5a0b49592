import { type SQL, sql } from "drizzle-orm";
import { allOf, anyOf, listOf } from "../map/row-sql";
import { tableSql } from "../map/table-sql";
import { isMarked, type Marks } from "./marks";
import { readChecks, readUniqueIndexes, type UniqueIndex } from "./read-constraints";
import { holds, isMoving, type TableMove, valuesAfter } from "./table-move";

/** Both accounts' rows as the move would leave them, under the table's own column names. */
function rowsAfter(move: TableMove): SQL {
  const { shape, columns, primaryId } = move;
  const after = valuesAfter(move, "r");
  return sql`(
    select r.tableoid as "keyfold part", r.ctid as "keyfold tid", ${isMoving(move, "r")} is true as "keyfold moves",
      ${listOf(shape.columns.map(({ name }) => sql`${after(name)} as ${sql.identifier(name)}`))}
    from ${tableSql(shape)} r
    where ${anyOf([isMoving(move, "r"), ...columns.map((column) => holds(shape, "r", column, primaryId))])}
      and not ${isMarked("r")}) as ${sql.identifier(shape.table)}`;
}

/** Of rows that would share a key, one that does not move comes first and stays. */
function duplicates(move: TableMove, index: UniqueIndex): SQL {
  const keys = index.keys.map((key) => sql.raw(`(${key})`));
  const indexed = [
    ...(index.predicate ? [sql.raw(`(${index.predicate})`)] : []),
    ...(index.nullsCollide ? [] : [sql`num_nulls(${listOf(keys)}) = 0`]),
  ];
  return sql`
    select "keyfold part", "keyfold tid" from (
      select "keyfold part", "keyfold tid", "keyfold moves",
        row_number() over (partition by ${listOf(keys)} order by "keyfold moves") as place
      from ${rowsAfter(move)} where ${allOf(indexed)}) ranked
    where place > 1 and "keyfold moves"`;
}

/** Such as `follower <> followed`, for two accounts of one person that follow each other. */
function failingCheck(move: TableMove, check: string): SQL {
  return sql`select "keyfold part", "keyfold tid" from ${rowsAfter(move)} where "keyfold moves" and not (${sql.raw(check)})`;
}

/** Marks the rows that could not pass to the primary, judged by the table's own indexes and checks. */
export async function markCollisions(marks: Marks, move: TableMove): Promise<void> {
  const { shape, columns } = move;
  const mayChange = ({ keys, predicate, columns: plain }: UniqueIndex): boolean =>
    predicate !== null || plain.length < keys.length || plain.some((column) => columns.includes(column));

  const searches = [
    ...(await readChecks(marks.tx, shape, columns)).map((check) => failingCheck(move, check)),
    ...(await readUniqueIndexes(marks.tx, shape)).filter(mayChange).map((index) => duplicates(move, index)),
  ];
  for (const search of searches)
    await marks.add(shape, "collided", sql`${isMoving(move, "t")} and (t.tableoid, t.ctid) in (${search})`);
}
