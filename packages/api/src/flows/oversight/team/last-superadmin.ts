import { type Operator, operatorPasskeys, operators } from "@keyfold/db";
import { and, eq, exists, ne } from "drizzle-orm";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";

/** Call it under the team's lock. Someone who has yet to use their link is no successor: it may never arrive. */
export async function requireSuccessor({ tx }: Change, leaving: Operator): Promise<void> {
  if (leaving.role !== "superadmin" || leaving.status !== "active" || !leaving.enrolledAt) return;
  const successors = await tx.$count(
    operators,
    and(
      ne(operators.id, leaving.id),
      eq(operators.role, "superadmin"),
      eq(operators.status, "active"),
      exists(tx.select().from(operatorPasskeys).where(eq(operatorPasskeys.ownerId, operators.id))),
    ),
  );
  if (successors === 0) throw new KeyfoldError("last_superadmin");
}
