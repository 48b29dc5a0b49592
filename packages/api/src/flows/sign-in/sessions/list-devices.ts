import { z } from "zod";
import { noInput } from "../../../base/schemas/inputs";
import { listSessions } from "../../../identity/sessions/session-store";
import { sessionSummary, summarizeSession } from "../../../identity/sessions/session-summary";
import { customerProcedure } from "../../../identity/guards/customer-procedures";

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
