import { userRoles } from "@keyfold/db";
import { z } from "zod";
import { assertionOptions } from "../../../identity/passkeys/assertion/challenge";
import { apiToken, withAssertion, withRequestOptions } from "../../../base/schemas/ceremonies";
import { noInput } from "../../../base/schemas/inputs";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { closeSession } from "../../../identity/sessions/close-session";
import { issueApiToken } from "../../../identity/sessions/issue-api-token";
import { openSession } from "../../../identity/sessions/open-session";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import { finishingRecovery } from "../recovery/finish-recoveries";

export const beginSignIn = visitorProcedure
  .input(noInput)
  .output(withRequestOptions)
  .mutation(({ ctx }) => ({ options: assertionOptions(ctx, ctx.realm) }));

export const finishSignIn = visitorProcedure
  .input(withAssertion)
  .output(z.object({ userId: z.string(), role: z.string().pipe(z.enum(userRoles)) }))
  .mutation(async ({ ctx, input }) => {
    const { ownerId, role } = await finishingRecovery(ctx, input.response.id, () =>
      openSession(ctx, ctx.realm, input.response),
    );
    return { userId: ownerId, role };
  });

export const buyApiToken = visitorProcedure
  .input(withAssertion)
  .output(apiToken)
  .mutation(({ ctx, input }) =>
    finishingRecovery(ctx, input.response.id, () => issueApiToken(ctx, ctx.realm, input.response)),
  );

export const signOut = visitorProcedure
  .input(noInput)
  .output(acknowledged)
  .mutation(async ({ ctx }) => {
    await closeSession(ctx, ctx.realm);
    return ok;
  });
