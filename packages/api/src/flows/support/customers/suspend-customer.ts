import { tokens, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { cancelOpenMerge } from "../../../identity/merges/end-merge";
import { customerRealm } from "../../../base/realms";
import { customerAction } from "../../../base/schemas/operator-inputs";
import { audited } from "../../../base/schemas/outputs";
import { revokeSessions } from "../../../identity/sessions/session-store";
import { revokeTokens } from "../../../identity/tokens/token-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { dropPendingRecovery } from "../../../identity/recovery/pending-recovery";
import { hasOpenDispute } from "../../../identity/accounts/open-disputes";

/** Sessions and links are ended rather than paused, so that reinstating brings back none that a thief holds. */
export const suspendCustomer = operatorProcedure("customers:suspend")
  .input(customerAction)
  .output(z.object({ sessionsRevoked: z.number(), auditId: z.number() }))
  .mutation(({ ctx, input: { userId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { id, status } = await lockExistingUser(change, userId);
      if (status !== "active") throw new KeyfoldError("account_not_active");
      await change.tx.update(users).set({ status: "suspended" }).where(eq(users.id, id));
      const sessionsRevoked = await revokeSessions(change, customerRealm, id);
      const tokensRevoked = await revokeTokens(change, eq(tokens.userId, id));
      await dropPendingRecovery(change, id, "suspension");
      await cancelOpenMerge(change, id, "suspension");
      const facts = { sessionsRevoked, tokensRevoked, reason };
      return { sessionsRevoked, auditId: await audit(change, "user.suspended", userTarget(id), facts) };
    }),
  );

export const reinstateCustomer = operatorProcedure("customers:suspend")
  .input(customerAction)
  .output(audited)
  .mutation(({ ctx, input: { userId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { id, status } = await lockExistingUser(change, userId);
      if (await hasOpenDispute(change.tx, id)) throw new KeyfoldError("dispute_open");
      if (status !== "suspended") throw new KeyfoldError("not_suspended");
      await change.tx.update(users).set({ status: "active" }).where(eq(users.id, id));
      return { auditId: await audit(change, "user.reinstated", userTarget(id), { reason }) };
    }),
  );
