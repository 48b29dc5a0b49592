import { userRoles } from "@keyfold/db";
import { z } from "zod";
import { assertionOptions } from "../../core/passkeys/assertion/challenge";
import { noInput } from "../../core/schemas/inputs";
import { acknowledged, isoTime, ok } from "../../core/schemas/outputs";
import { assertionResponse, requestOptions } from "../../core/schemas/webauthn";
import { closeSession } from "../../core/sessions/close-session";
import { issueApiToken } from "../../core/sessions/issue-api-token";
import { openSession } from "../../core/sessions/open-session";
import { visitorProcedure } from "../../core/trpc/customer-procedures";

export const beginSignIn = visitorProcedure
  .input(noInput)
  .output(z.object({ options: requestOptions }))
  .mutation(({ ctx }) => ({ options: assertionOptions(ctx, ctx.realm) }));

export const finishSignIn = visitorProcedure
  .input(z.object({ response: assertionResponse }))
  .output(z.object({ userId: z.string(), role: z.string().pipe(z.enum(userRoles)) }))
  .mutation(async ({ ctx, input }) => {
    const { ownerId, role } = await openSession(ctx, ctx.realm, input.response);
    return { userId: ownerId, role };
  });

export const buyApiToken = visitorProcedure
  .input(z.object({ response: assertionResponse }))
  .output(z.object({ token: z.string(), expiresAt: isoTime }))
  .mutation(({ ctx, input }) => issueApiToken(ctx, ctx.realm, input.response));

export const signOut = visitorProcedure
  .input(noInput)
  .output(acknowledged)
  .mutation(async ({ ctx }) => {
    await closeSession(ctx, ctx.realm);
    return ok;
  });
