import type { Transaction } from "@keyfold/db";
import type { UserTable } from "../map/user-table";
import { decide } from "./plan/decide";
import type { MergePair, TablePlan } from "./plan/merge-pair";
import { planRows } from "./plan/plan-rows";
import { Layout } from "./rows/layout";

/** Locks and changes no row. Throws `rows_not_movable` where the plan already shows that the engine would fail. */
export async function previewRows(
  tx: Transaction,
  tables: UserTable[],
  pair: MergePair,
): Promise<TablePlan[]> {
  const layout = await Layout.read(tx, tables);
  return (await planRows(tx, layout, await decide(tx, tables, pair), pair, { locking: false })).tables;
}
