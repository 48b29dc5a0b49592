import { type Executor, type Operator, operatorPasskeys, operators } from "@keyfold/db";
import { and, eq, exists, ne } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";

/** Whether another superadmin can sign in. Someone who has yet to use their link does not count: it may never arrive. */
export async function hasSuccessor(executor: Executor, operatorId: string): Promise<boolean> {
  const others = and(
    ne(operators.id, operatorId),
    eq(operators.role, "superadmin"),
    eq(operators.status, "active"),
    exists(executor.select().from(operatorPasskeys).where(eq(operatorPasskeys.ownerId, operators.id))),
  );
  return (await executor.$count(operators, others)) > 0;
}

/** Call it under the team's lock. */
export async function requireSuccessor({ tx }: Change, leaving: Operator): Promise<void> {
  if (leaving.role !== "superadmin" || leaving.status !== "active" || !leaving.enrolledAt) return;
  if (!(await hasSuccessor(tx, leaving.id))) throw new KeyfoldError("last_superadmin");
}
