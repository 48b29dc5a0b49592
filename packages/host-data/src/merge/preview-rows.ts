import type { Executor } from "@keyfold/db";
import type { UserTable } from "../map/registry";
import type { MergePair, TablePlan } from "./merge-pair";
import { planRows } from "./plan-rows";

/** Locks and changes no row. Throws `rows_not_movable` where the plan already shows that the engine would fail. */
export function previewRows(executor: Executor, tables: UserTable[], pair: MergePair): Promise<TablePlan[]> {
  return executor.transaction(async (tx) => (await planRows(tx, tables, pair, { locking: false })).tables);
}
