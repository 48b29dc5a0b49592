import { userRoles } from "@keyfold/db";
import { z } from "zod";
import { assertionOptions } from "../../core/passkeys/assertion/challenge";
import { apiToken, withAssertion, withRequestOptions } from "../../core/schemas/ceremonies";
import { noInput } from "../../core/schemas/inputs";
import { acknowledged, ok } from "../../core/schemas/outputs";
import { closeSession } from "../../core/sessions/close-session";
import { issueApiToken } from "../../core/sessions/issue-api-token";
import { openSession } from "../../core/sessions/open-session";
import { visitorProcedure } from "../../core/trpc/customer-procedures";

export const beginSignIn = visitorProcedure
  .input(noInput)
  .output(withRequestOptions)
  .mutation(({ ctx }) => ({ options: assertionOptions(ctx, ctx.realm) }));

export const finishSignIn = visitorProcedure
  .input(withAssertion)
  .output(z.object({ userId: z.string(), role: z.string().pipe(z.enum(userRoles)) }))
  .mutation(async ({ ctx, input }) => {
    const { ownerId, role } = await openSession(ctx, ctx.realm, input.response);
    return { userId: ownerId, role };
  });

export const buyApiToken = visitorProcedure
  .input(withAssertion)
  .output(apiToken)
  .mutation(({ ctx, input }) => issueApiToken(ctx, ctx.realm, input.response));

export const signOut = visitorProcedure
  .input(noInput)
  .output(acknowledged)
  .mutation(async ({ ctx }) => {
    await closeSession(ctx, ctx.realm);
    return ok;
  });
