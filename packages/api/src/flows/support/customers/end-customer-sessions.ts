import { z } from "zod";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { customerRealm } from "../../../base/realms";
import { customerAction } from "../../../base/schemas/operator-inputs";
import { revokeSessions } from "../../../identity/sessions/session-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";

export const endCustomerSessions = operatorProcedure("customers:revoke-sessions")
  .input(customerAction)
  .output(z.object({ sessionsRevoked: z.number(), auditId: z.number() }))
  .mutation(({ ctx, input: { userId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { id } = await lockExistingUser(change, userId);
      const sessionsRevoked = await revokeSessions(change, customerRealm, id);
      const auditId = await audit(change, "user.sessions_ended", userTarget(id), { sessionsRevoked, reason });
      return { sessionsRevoked, auditId };
    }),
  );
