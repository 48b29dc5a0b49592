import { sessions } from "@keyfold/db";
import { and, eq, isNull, ne } from "drizzle-orm";
import { z } from "zod";
import { audit, userTarget } from "../../../records/audit/audit";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { noInput } from "../../../base/schemas/inputs";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { changeOwnAccount, revokeSessions } from "../../../identity/sessions/session-store";
import { customerProcedure } from "../../../identity/guards/customer-procedures";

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
