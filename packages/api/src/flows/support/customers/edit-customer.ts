import { userRoles, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { customerAction } from "../../../base/schemas/operator-inputs";
import { displayName } from "../../../base/schemas/text";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { operatorProcedure, requirePermission } from "../../../identity/guards/operator-procedures";
import { audit, userTarget } from "../../../records/audit/audit";

const fields = ["displayName", "role"] as const;

export const editCustomer = operatorProcedure("customers:edit")
  .input(customerAction.extend({ displayName: displayName.optional(), role: z.enum(userRoles).optional() }))
  .output(z.object({ changed: z.array(z.enum(fields)), auditId: z.number().nullable() }))
  .mutation(async ({ ctx, path, input: { userId, reason, ...values } }) => {
    // The host app may trust this role with everything.
    if (values.role) await requirePermission(ctx, "customers:set-role", path);
    return transact(ctx, ctx.actor, async (change) => {
      const user = await lockExistingUser(change, userId);
      if (user.status !== "active" && user.status !== "suspended")
        throw new KeyfoldError("account_not_active");
      const changed = fields.filter((field) => values[field] !== undefined && values[field] !== user[field]);
      if (changed.length === 0) return { changed, auditId: null };

      await change.tx.update(users).set(values).where(eq(users.id, user.id));
      const role = changed.includes("role") ? values.role : undefined;
      return {
        changed,
        auditId: await audit(change, "user.updated", userTarget(user.id), { changed, role, reason }),
      };
    });
  });
