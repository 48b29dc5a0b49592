import { sessions } from "@keyfold/db";
import { and, eq, isNull, ne } from "drizzle-orm";
import { z } from "zod";
import { audit, userTarget } from "../../core/audit/audit";
import { KeyfoldError } from "../../core/errors/keyfold-error";
import { noInput } from "../../core/schemas/inputs";
import { acknowledged, ok } from "../../core/schemas/outputs";
import { changeOwnAccount, revokeSessions } from "../../core/sessions/session-store";
import { customerProcedure } from "../../core/trpc/customer-procedures";

export const revokeDevice = customerProcedure
  .input(z.object({ id: z.guid() }))
  .output(acknowledged)
  .mutation(({ ctx, input: { id } }) =>
    changeOwnAccount(ctx, async (change) => {
      const userId = ctx.session.owner.id;
      if ((await revokeSessions(change, ctx.realm, userId, eq(sessions.id, id))) === 0)
        throw new KeyfoldError("not_found");
      await audit(change, "session.revoke", userTarget(userId), { sessionId: id });
      return ok;
    }),
  );

export const revokeOtherDevices = customerProcedure
  .input(noInput)
  .output(z.object({ revoked: z.number() }))
  .mutation(({ ctx }) =>
    changeOwnAccount(ctx, async (change) => {
      const userId = ctx.session.owner.id;
      const revoked = await revokeSessions(
        change,
        ctx.realm,
        userId,
        and(ne(sessions.id, ctx.session.id), isNull(sessions.parentId)),
      );
      await audit(change, "session.revoke_others", userTarget(userId), { revoked });
      return { revoked };
    }),
  );
