import { operators, tokens } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { audit, operatorTarget } from "../../../records/audit/audit";
import { operatorRealm } from "../../../base/realms";
import { audited } from "../../../base/schemas/outputs";
import { revokeSessions } from "../../../identity/sessions/session-store";
import { revokeTokens } from "../../../identity/tokens/token-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { changeOperator, type TeamCaller } from "./change-team";
import { type OperatorInput, operatorInput, type RoleInput, roleInput } from "./inputs";
import { requireSuccessor } from "../operators/last-superadmin";

const disabled = audited.extend({ sessionsRevoked: z.number() });

export type Changed = z.output<typeof audited>;
export type Disabled = z.output<typeof disabled>;

export function setRole(caller: TeamCaller, { operatorId, role, reason }: RoleInput): Promise<Changed> {
  return changeOperator(caller, operatorId, async (change, operator) => {
    if (role !== "superadmin") await requireSuccessor(change, operator);
    await change.tx.update(operators).set({ role }).where(eq(operators.id, operator.id));
    const facts = { from: operator.role, to: role, reason };
    return { auditId: await audit(change, "operator.set_role", operatorTarget(operator.id), facts) };
  });
}

export function disable(caller: TeamCaller, { operatorId, reason }: OperatorInput): Promise<Disabled> {
  return changeOperator(caller, operatorId, async (change, operator) => {
    await requireSuccessor(change, operator);
    await change.tx.update(operators).set({ status: "disabled" }).where(eq(operators.id, operator.id));
    await revokeTokens(change, eq(tokens.operatorId, operator.id));
    const sessionsRevoked = await revokeSessions(change, operatorRealm, operator.id);
    const facts = { reason, sessionsRevoked };
    const auditId = await audit(change, "operator.disable", operatorTarget(operator.id), facts);
    return { auditId, sessionsRevoked };
  });
}

export function enable(caller: TeamCaller, { operatorId, reason }: OperatorInput): Promise<Changed> {
  return changeOperator(caller, operatorId, async (change, { id }) => {
    await change.tx.update(operators).set({ status: "active" }).where(eq(operators.id, id));
    return { auditId: await audit(change, "operator.enable", operatorTarget(id), { reason }) };
  });
}

export const setOperatorRole = operatorProcedure("team:manage")
  .input(roleInput)
  .output(audited)
  .mutation(({ ctx, input }) => setRole(ctx, input));

export const disableOperator = operatorProcedure("team:manage")
  .input(operatorInput)
  .output(disabled)
  .mutation(({ ctx, input }) => disable(ctx, input));

export const enableOperator = operatorProcedure("team:manage")
  .input(operatorInput)
  .output(audited)
  .mutation(({ ctx, input }) => enable(ctx, input));
