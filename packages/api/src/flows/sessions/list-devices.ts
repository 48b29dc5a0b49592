import { z } from "zod";
import { noInput } from "../../core/schemas/inputs";
import { listSessions } from "../../core/sessions/session-store";
import { sessionSummary, summarizeSession } from "../../core/sessions/session-summary";
import { customerProcedure } from "../../core/trpc/customer-procedures";

export const listDevices = customerProcedure
  .input(noInput)
  .output(z.array(sessionSummary.extend({ current: z.boolean(), passkeyId: z.string().nullable() })))
  .query(async ({ ctx }) => {
    const sessions = await listSessions(ctx.db, ctx.realm, ctx.session.owner.id, ctx.clock.now());
    return sessions
      .map((session) => ({
        ...summarizeSession(session),
        current: session.id === ctx.session.id,
        passkeyId: session.passkeyId,
      }))
      .sort((one, other) => Number(other.current) - Number(one.current));
  });
