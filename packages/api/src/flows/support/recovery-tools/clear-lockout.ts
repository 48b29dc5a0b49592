import { z } from "zod";
import type { Actor, Caller } from "../../../base/change";
import { clearLockout } from "../../../identity/limits/lockouts";
import { customerRealm } from "../../../base/realms";
import { type CustomerAction, customerAction } from "../../../base/schemas/operator-inputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { useTool } from "./use-tool";

export const clearLockoutOutput = z.object({ hadRecord: z.boolean(), auditId: z.number() });

export function clearCustomerLockout(
  caller: Caller,
  actor: Actor,
  input: CustomerAction,
): Promise<z.output<typeof clearLockoutOutput>> {
  return useTool(caller, actor, "admin_clear_lockout", input, async (change, user) => ({
    hadRecord: await clearLockout(change, customerRealm, user.id),
  }));
}

export const clearLockoutProcedure = operatorProcedure("customers:clear-lockout")
  .input(customerAction)
  .output(clearLockoutOutput)
  .mutation(({ ctx, input }) => clearCustomerLockout(ctx, ctx.actor, input));
