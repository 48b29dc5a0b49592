import { type SQL, sql } from "drizzle-orm";
import { type ForeignKey, readForeignKeys, refersTo } from "../map/foreign-keys";
import { hiddenRows } from "../map/registry";
import { nameOf, type RowValues, valuesOf } from "../map/row-sql";
import { tableSql } from "../map/table-sql";
import { type Fate, isMarked, type Marks } from "./marks";
import { notMovable } from "./not-movable";
import { type TableMove, valuesAfter } from "./table-move";

const cascades = ({ onDelete }: ForeignKey): boolean => onDelete === "cascade";

/** The tests, any one of which means that the row `t` would lose its parent. */
function orphaned(key: ForeignKey, fate: Fate, moves: TableMove[]): SQL[] {
  const hasParent = (values: RowValues, which: SQL): SQL =>
    sql`exists (select from ${tableSql(key.parent)} p where ${refersTo(key, values, valuesOf("p"))} and ${which})`;
  const goes = isMarked("p", fate);
  const move = moves.find(
    ({ shape, columns }) =>
      shape.oid === key.child.oid && key.columns.some(({ child }) => columns.includes(child)),
  );
  if (!move) return [hasParent(valuesOf("t"), goes)];

  // With the user column in the key, a row that moves comes to refer to the primary's row of the same name.
  const after = valuesAfter(move, "t");
  return [
    hasParent(after, goes),
    sql`${hasParent(valuesOf("t"), goes)} and not ${hasParent(after, sql`true`)}`,
  ];
}

/**
 * Marks what deleting the marked rows would cascade into, so that it is journalled too. A row that refers to one
 * of them in any other way stops the merge: the host app did not mean it to go with its parent.
 */
export async function markDependents(marks: Marks, fate: Fate, moves: TableMove[]): Promise<void> {
  if (marks.list(fate).length === 0) return;
  const keys = await readForeignKeys(marks.tx);
  const affected = (): { key: ForeignKey; test: SQL }[] =>
    keys
      .filter(({ parent }) => marks.countIn(parent.oid, fate) > 0)
      .flatMap((key) => orphaned(key, fate, moves).map((test) => ({ key, test })));

  let added: number;
  do {
    added = 0;
    for (const { key, test } of affected())
      if (cascades(key)) added += await marks.add(key.child, fate, test);
  } while (added > 0);

  // Postgres's cascades pass over row-level security, and would take rows that the journal never saw.
  const hidden = affected().find(({ key }) => key.child.filtered);
  if (hidden) throw notMovable(nameOf(hidden.key.parent), hiddenRows(nameOf(hidden.key.child)));

  for (const { key, test } of affected().filter(({ key }) => !cascades(key))) {
    const inTheWay = await marks.tx.execute(
      sql`select 1 from ${tableSql(key.child)} t where ${test} and not ${isMarked("t")} limit 1`,
    );
    if (inTheWay.length === 0) continue;
    throw notMovable(
      nameOf(key.parent),
      `a row would be set aside, but rows in ${nameOf(key.child)} refer to it (${key.name}). Rename or remove the duplicate in one of the accounts.`,
    );
  }
}
