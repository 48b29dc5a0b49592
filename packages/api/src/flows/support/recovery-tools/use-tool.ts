import type { AuditContext, User } from "@keyfold/db";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import type { CustomerAction } from "../../../base/schemas/operator-inputs";

type Tool = "admin_clear_lockout" | "admin_clear_passkeys" | "admin_remove_passkey" | "admin_reset_access";

/** What the tools share: the account's lock, the audit row, and a warning in the log once it has committed. */
export async function useTool<Facts extends AuditContext>(
  caller: Caller,
  actor: Actor,
  tool: Tool,
  { userId, reason }: CustomerAction,
  work: (change: Change, user: User) => Promise<Facts>,
): Promise<Facts & { auditId: number }> {
  const result = await transact(caller, actor, async (change) => {
    const user = await lockExistingUser(change, userId);
    const facts = await work(change, user);
    return { ...facts, auditId: await audit(change, tool, userTarget(user.id), { ...facts, reason }) };
  });
  // The reason is free text, and stays out of the log.
  caller.log.warn({ userId, actorType: actor.type, actorId: actor.id, ...result }, tool);
  return result;
}
