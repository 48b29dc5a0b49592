import type { Transaction } from "@keyfold/db";
import { sql } from "drizzle-orm";
import type { TableShape } from "../map/read-catalogue";
import type { UserTable } from "../map/registry";
import { columnOf, listOf, nameOf } from "../map/row-sql";
import { tableSql } from "../map/table-sql";
import { type Write, writeTogether } from "../map/write-together";
import { findMoved } from "./find-moved";
import { entryOf, type Section, writeSection } from "./journal";
import { type Fate, isMarked, type Marks } from "./marks";
import type { MergePair, TablePlan } from "./merge-pair";
import { nameConstraint, notMovable } from "./not-movable";
import { planRows } from "./plan-rows";
import { readUniqueIndexes } from "./read-constraints";
import { holds, isMoving, type TableMove, valuesAfter } from "./table-move";

/** A change to one table with its journal, and a check of how many rows were journalled. */
interface Step extends Write {
  confirm(rows: number): Promise<void> | void;
}

const storedColumns = ({ columns }: TableShape): string[] =>
  columns.filter(({ generated }) => !generated).map(({ name }) => name);

function setAside(marks: Marks, kind: Fate, mergeId: string, { secondaryId }: MergePair): Step[] {
  return marks.list(kind).map(({ shape, rows: marked }) => {
    const columns = storedColumns(shape);
    const entry = entryOf(columns.map((name) => columnOf("t", name)));
    return {
      change: sql`delete from ${tableSql(shape)} t where ${isMarked("t", kind)}`,
      returning: sql`${entry} as entry`,
      journal: (deleted) =>
        writeSection(
          { mergeId, shape, kind, columns, userColumns: [] },
          secondaryId,
          sql`select entry from ${deleted}`,
        ),
      confirm(rows) {
        if (rows !== marked)
          throw notMovable(nameOf(shape), "a trigger changed or kept rows that were to be set aside.");
      },
    };
  });
}

async function findKey(tx: Transaction, shape: TableShape): Promise<string[] | undefined> {
  const required = shape.columns
    .filter(({ notNull, generated }) => notNull && !generated)
    .map(({ name }) => name);
  const unique = (await readUniqueIndexes(tx, shape))
    .filter(({ keys, columns, predicate }) => !predicate && keys.length === columns.length)
    .map(({ columns }) => columns);
  return [shape.primaryKey, ...unique].find(
    (key) => key.length > 0 && key.every((name) => required.includes(name)),
  );
}

async function rekey(marks: Marks, move: TableMove, mergeId: string): Promise<Step> {
  const { tx } = marks;
  const { shape, columns: userColumns, primaryId, secondaryId } = move;
  const key = await findKey(tx, shape);
  const section: Section = {
    mergeId,
    shape,
    kind: "moved",
    columns: key ?? storedColumns(shape),
    userColumns,
  };
  const after = valuesAfter(move, "t");
  const flags = userColumns.map(
    (column) => sql`case when ${holds(shape, "t", column, secondaryId)} then '1' else '0' end`,
  );
  const entry = entryOf([...section.columns.map(after), sql.join(flags, sql` || `)]);
  const moving =
    marks.countIn(shape.oid, "collided") > 0
      ? sql`${isMoving(move, "t")} and not ${isMarked("t", "collided")}`
      : isMoving(move, "t");

  return {
    change: sql`update ${tableSql(shape)} t
      set ${listOf(userColumns.map((column) => sql`${sql.identifier(column)} = ${after(column)}`))} where ${moving}`,
    // It shares the update's snapshot, so it reads the same rows, as they were.
    journal: () =>
      writeSection(
        section,
        secondaryId,
        sql`select ${entry} as entry from ${tableSql(shape)} t where ${moving}`,
      ),
    async confirm(rows) {
      if (key) return;
      const [found] = await tx.execute<{ rows: number }>(
        sql`select count(*)::float8 as rows from (${findMoved(section, primaryId)}) found`,
      );
      if (found?.rows !== rows)
        throw notMovable(
          nameOf(shape),
          "its rows change as they move, and could not be found again. Give it a primary key.",
        );
    },
  };
}

async function carryOut(tx: Transaction, steps: Step[]): Promise<void> {
  for (const step of await writeTogether(tx, steps).catch(nameConstraint)) await step.confirm(step.rows);
}

/** Gives the secondary's rows to the primary, journalling each row that it touches. Lock both accounts first. */
export async function moveRows(
  tx: Transaction,
  tables: UserTable[],
  mergeId: string,
  pair: MergePair,
): Promise<TablePlan[]> {
  const { marks, moves, tables: plans } = await planRows(tx, tables, pair, { locking: true });
  // In one statement with the move, a displaced row's cascade would reach the rows that took its children's keys.
  await carryOut(tx, setAside(marks, "displaced", mergeId, pair));

  const steps = setAside(marks, "collided", mergeId, pair);
  for (const move of moves) steps.push(await rekey(marks, move, mergeId));
  await carryOut(tx, steps);
  return plans;
}
