import { z } from "zod";
import { lockExistingUser } from "../../core/accounts/lock-account";
import { audit, userTarget } from "../../core/audit/audit";
import { transact } from "../../core/change";
import { customerRealm } from "../../core/realms";
import { customerAction } from "../../core/schemas/operator-inputs";
import { revokeSessions } from "../../core/sessions/session-store";
import { operatorProcedure } from "../../core/trpc/operator-procedures";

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
