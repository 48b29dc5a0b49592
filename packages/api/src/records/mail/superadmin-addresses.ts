import { type Executor, operators } from "@keyfold/db";
import { and, eq, isNotNull } from "drizzle-orm";

/** The superadmins who can sign in today. */
export async function superadminAddresses(executor: Executor): Promise<string[]> {
  const superadmins = await executor
    .select({ email: operators.email })
    .from(operators)
    .where(
      and(eq(operators.role, "superadmin"), eq(operators.status, "active"), isNotNull(operators.enrolledAt)),
    );
  return superadmins.map(({ email }) => email);
}
