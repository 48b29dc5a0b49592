import { type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { accountColumn, appUserKeys, heldValues, holdsAny, type Person } from "./held-values";
import { requireColumn } from "./read-catalogue";
import { allOf, listOf, type RowValues, tableSql, valuesOf } from "./row-sql";
import { type Relation, relationOf, sourcesOf, type UserTable } from "./user-table";
import { areAlike, isText, typedOrNull, whereSql } from "./value-sql";

/** People who were resolved, or one account, whose id may be a column of an outer query. */
export type Whose = Person[] | { userId: string | SQLWrapper };

const unionOf = (queries: SQL[]): SQL => sql.join(queries, sql` union all `);

/** The two sides of a relation's comparison. Without a foreign key the types may differ, as in a type-and-id pair. */
export function comparable(
  table: UserTable,
  { shape, columns }: Relation,
  rows: { here: RowValues; there: RowValues },
): { here: SQL; there: SQL } {
  const sides = columns.map((pair) => {
    const [ours, theirs] = [requireColumn(table, pair.here), requireColumn(shape, pair.there)];
    const [here, there] = [rows.here(pair.here), rows.there(pair.there)];
    if (areAlike(ours, theirs)) return { here, there };
    if (isText(ours) && theirs.baseType === "uuid")
      return { here: sql`lower(${here}::text)`, there: sql`${there}::text` };
    return { here, there: typedOrNull(ours, sql`(${there}::text)`) };
  });
  return { here: listOf(sides.map(({ here }) => here)), there: listOf(sides.map(({ there }) => there)) };
}

/** Whether a row of the declared table and a row of the related one belong together. */
export function isRelated(table: UserTable, relation: Relation, here: RowValues, there: RowValues): SQL {
  const sides = comparable(table, relation, { here, there });
  return sql`(${sides.here}) = (${sides.there})`;
}

/** The declarations that lead back to each other with this one, as replies to replies do. Usually none. */
function circleOf(table: UserTable): UserTable[] {
  return [...sourcesOf(table)].filter((source) => sourcesOf(source).has(table));
}

/** Matches rows related to those that `isFound` matches in the other table, one query for each test. */
function relatedTo(
  table: UserTable,
  relation: Relation,
  row: RowValues,
  isFound: (alias: string) => SQL[],
): SQL {
  const alias = "keyfold source";
  const { here, there } = comparable(table, relation, { here: row, there: valuesOf(alias) });
  const narrowed = whereSql(relation.shape, relation.where, valuesOf(alias));
  const queries = isFound(alias).map(
    (test) =>
      sql`select ${there} from ${tableSql(relation.shape)} ${sql.identifier(alias)} where ${test} and ${narrowed}`,
  );
  return queries.length > 0 ? sql`(${here}) in (${unionOf(queries)})` : sql`false`;
}

/** A query for the physical addresses of the rows that a circle's members find, each under its member's number. */
function walkCircle(circle: UserTable[], whose: Whose): SQL {
  const [next, last] = [valuesOf("next"), valuesOf("last")];
  const number = (member: UserTable): SQL => sql.raw(String(circle.indexOf(member)));
  const [entries, steps]: [SQL[], SQL[]] = [[], []];
  for (const member of circle) {
    const relation = relationOf(member);
    if (!relation) continue;
    const rows = sql`select ${number(member)}, next.tableoid, next.ctid from ${tableSql(member)} next`;
    const wanted = whereSql(member, member.where, next);
    const outside = relation.sources.filter((source) => !circle.includes(source));
    const inside = relation.sources.filter((source) => circle.includes(source));
    const entered = relatedTo(member, relation, next, (alias) =>
      outside.map((source) => findRows(source, whose, alias)),
    );
    entries.push(sql`${rows} where ${entered} and ${wanted}`);
    steps.push(sql`${rows} join ${tableSql(relation.shape)} last on ${isRelated(member, relation, next, last)}
      where walked.member in (${listOf(inside.map(number))}) and last.tableoid = walked.part and last.ctid = walked.tid
        and ${whereSql(relation.shape, relation.where, last)} and ${wanted}`);
  }
  return sql`with recursive walked (member, part, tid) as (
      (${unionOf(entries)}) union select step.* from walked, lateral (${unionOf(steps)}) step)
    select * from walked`;
}

function followRelation(table: UserTable, relation: Relation, whose: Whose, row: RowValues): SQL {
  const circle = circleOf(table);
  const inside = relation.sources.flatMap((source) =>
    circle.includes(source) ? sql.raw(String(circle.indexOf(source))) : [],
  );
  const wasWalked = (source: RowValues): SQL => sql`(${source("tableoid")}, ${source("ctid")}) in (
    select part, tid from (${walkCircle(circle, whose)}) circle where member in (${listOf(inside)}))`;
  return relatedTo(table, relation, row, (alias) => [
    ...relation.sources
      .filter((source) => !circle.includes(source))
      .map((source) => findRows(source, whose, alias)),
    ...(inside.length > 0 ? [wasWalked(valuesOf(alias))] : []),
  ]);
}

/** Whether the declared column leads to one of these people, whatever the declaration's `where` says. */
export function leadsTo(table: UserTable, whose: Whose, row: RowValues): SQL {
  const { finder } = table;
  const holds = (held: (string | SQL)[]): SQL => holdsAny(table, row(table.userColumn), held);
  if (finder.by === "through" || finder.by === "referencedBy")
    return followRelation(table, finder, whose, row);
  if (Array.isArray(whose)) return holds(whose.flatMap((person) => heldValues(table, person)));

  if (finder.by === "row") return followRelation(table, finder, whose, row);
  if (finder.by === "email") return holds([accountColumn("email", whose.userId)]);
  if (finder.by === "appUser") return holds([sql`(${appUserKeys(finder.users, whose.userId)} limit 1)`]);
  return holds([sql`${whose.userId}`]);
}

/**
 * The condition that finds a declaration's rows, for a query that names the table by an alias. Every value is bound.
 * Like any comparison it is null for a null column, so negate it with `is not true`.
 */
export function findRows(table: UserTable, whose: Whose, row: string | RowValues): SQL {
  const values = typeof row === "string" ? valuesOf(row) : row;
  return allOf([leadsTo(table, whose, values), whereSql(table, table.where, values)]);
}
