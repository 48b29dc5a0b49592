import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { counting, countRows, readCounts } from "../map/count-rows";
import type { UserTable } from "../map/registry";
import { allOf, anyOf, columnOf, nameOf } from "../map/row-sql";
import { ownedBy } from "../map/table-sql";
import { markCollisions } from "./mark-collisions";
import { markDependents } from "./mark-dependents";
import { isMarked, Marks } from "./marks";
import { type MergePair, planKey, type TablePlan } from "./merge-pair";
import { notMovable } from "./not-movable";
import type { TableMove } from "./table-move";

interface RowPlan {
  tables: TablePlan[];
  moves: TableMove[];
  marks: Marks;
}

function secondaryMoves(
  { key, policy, primaryRows, secondaryRows }: TablePlan,
  { choices }: MergePair,
): boolean {
  if (secondaryRows === 0 || policy === "stay") return false;
  if (policy === "ask" && choices[key] === "secondary") return true;
  return policy === "move" || primaryRows === 0;
}

/** What is set aside is discarded in the end, so some rows must never be. */
async function refuseProtectedRows(marks: Marks, tables: UserTable[], pair: MergePair): Promise<void> {
  for (const { shape } of marks.list()) {
    const declared = tables.filter(({ oid }) => oid === shape.oid);
    if (declared.some(({ erase }) => erase === "keep"))
      throw notMovable(
        nameOf(shape),
        'rows that must be kept would be set aside. Give the table merge: "stay".',
      );

    const someoneElses = allOf([
      anyOf(declared.map(({ userColumn }) => sql`${columnOf("t", userColumn)} is not null`)),
      ...declared.map((table) => sql`${ofEither(table, pair)} is not true`),
    ]);
    if ((await countRows(marks.tx, shape, sql`${isMarked("t")} and ${someoneElses}`)) > 0)
      throw notMovable(nameOf(shape), "rows of another account depend on a row that would be set aside.");
  }
}

const ofEither = (table: UserTable, { primaryId, secondaryId }: MergePair): SQL =>
  anyOf([ownedBy(table, primaryId, "t"), ownedBy(table, secondaryId, "t")]);

function plansOfUndeclared(marks: Marks, tables: UserTable[]): TablePlan[] {
  const shapes = new Map(marks.list().map(({ shape }) => [shape.oid, shape]));
  return [...shapes.values()]
    .filter(({ oid }) => !tables.some((table) => table.oid === oid))
    .map((shape) => ({
      key: nameOf(shape),
      table: nameOf(shape),
      label: shape.table,
      policy: "move",
      own: false,
      primaryRows: 0,
      secondaryRows: 0,
      moved: 0,
      setAside: marks.countIn(shape.oid),
    }));
}

/** Decides each row's fate and changes none. The preview shows this plan, and the engine carries it out. */
export async function planRows(
  tx: Transaction,
  tables: UserTable[],
  pair: MergePair,
  options: { locking: boolean },
): Promise<RowPlan> {
  const { primaryId, secondaryId } = pair;
  const marks = await Marks.open(tx, options);
  const moves = new Map<number, TableMove>();
  const plans = new Map<UserTable, TablePlan>();
  const countOwned = (userId: string): Promise<number[]> =>
    readCounts(
      tx,
      tables.map((table) => counting(table, ownedBy(table, userId, "t"))),
    );
  const [ofPrimary, ofSecondary] = [await countOwned(primaryId), await countOwned(secondaryId)];

  for (const [n, table] of tables.entries()) {
    const { name, userColumn, label, merge: policy, own } = table;
    const [primaryRows = 0, secondaryRows = 0] = [ofPrimary[n], ofSecondary[n]];
    const key = planKey(name, userColumn);
    const plan = { key, table: name, label, policy, own, primaryRows, secondaryRows, moved: 0, setAside: 0 };
    plans.set(table, plan);
    if (!secondaryMoves(plan, pair)) continue;

    plan.moved = secondaryRows;
    const columns = [...(moves.get(table.oid)?.columns ?? []), userColumn];
    moves.set(table.oid, { shape: table, columns, primaryId, secondaryId });
    if (policy === "ask") await marks.add(table, "displaced", ownedBy(table, primaryId, "t"));
  }

  // Displaced rows go before anything moves, so no row's move can rescue it from depending on them.
  await markDependents(marks, "displaced", []);
  for (const move of moves.values()) await markCollisions(marks, move);
  await markDependents(marks, "collided", [...moves.values()]);
  await refuseProtectedRows(marks, tables, pair);

  for (const [table, plan] of plans) {
    if (marks.countIn(table.oid) === 0) continue;
    const marked = (whose: SQL): Promise<number> => countRows(tx, table, sql`${isMarked("t")} and ${whose}`);
    plan.setAside = await marked(sql`${ofEither(table, pair)} is not false`);
    if (plan.moved > 0) plan.moved -= await marked(ownedBy(table, secondaryId, "t"));
  }
  return {
    tables: [...plans.values(), ...plansOfUndeclared(marks, tables)],
    moves: [...moves.values()],
    marks,
  };
}
