import { sessions } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { audited } from "../../../base/schemas/outputs";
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

export const endCustomerSession = operatorProcedure("customers:revoke-sessions")
  .input(customerAction.extend({ sessionId: z.guid() }))
  .output(audited)
  .mutation(({ ctx, input: { userId, sessionId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { id } = await lockExistingUser(change, userId);
      if ((await revokeSessions(change, customerRealm, id, eq(sessions.id, sessionId))) === 0)
        throw new KeyfoldError("not_found", {
          message: "This customer has no such session. It may have ended already.",
        });
      return { auditId: await audit(change, "user.session_ended", userTarget(id), { sessionId, reason }) };
    }),
  );
