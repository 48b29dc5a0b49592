import { z } from "zod";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { setStanding, standingOf } from "../../../identity/accounts/standing";
import { suspendAccount } from "../../../identity/lifecycle/suspend-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { customerAction } from "../../../base/schemas/operator-inputs";
import { audited } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { hasOpenDispute } from "../../../identity/accounts/open-disputes";

export const suspendCustomer = operatorProcedure("customers:suspend")
  .input(customerAction)
  .output(z.object({ sessionsRevoked: z.number(), auditId: z.number() }))
  .mutation(({ ctx, input: { userId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const user = await lockExistingUser(change, userId);
      if ((await standingOf(change, user)) !== "active") throw new KeyfoldError("account_not_active");
      return suspendAccount(change, user, { reason });
    }),
  );

export const reinstateCustomer = operatorProcedure("customers:suspend")
  .input(customerAction)
  .output(audited)
  .mutation(({ ctx, input: { userId, reason } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const user = await lockExistingUser(change, userId);
      if (await hasOpenDispute(change.tx, user.id)) throw new KeyfoldError("dispute_open");
      if ((await standingOf(change, user)) !== "suspended") throw new KeyfoldError("not_suspended");
      await setStanding(change, user, "active");
      return { auditId: await audit(change, "user.reinstated", userTarget(user.id), { reason }) };
    }),
  );
