import { operatorRoles } from "@keyfold/db";
import { z } from "zod";
import { permissions, permissionsOf } from "../../../identity/guards/permissions";
import { assertionOptions } from "../../../identity/passkeys/assertion/challenge";
import {
  apiToken,
  steppedUpSession,
  withAssertion,
  withRequestOptions,
} from "../../../base/schemas/ceremonies";
import { noInput } from "../../../base/schemas/inputs";
import { acknowledged, isoTime, ok } from "../../../base/schemas/outputs";
import { closeSession } from "../../../identity/sessions/close-session";
import { issueApiToken } from "../../../identity/sessions/issue-api-token";
import { openSession } from "../../../identity/sessions/open-session";
import { stepUp, stepUpOptions } from "../../../identity/sessions/step-up";
import { consoleProcedure, signedInOperatorProcedure } from "../../../identity/guards/operator-procedures";

const role = z.string().pipe(z.enum(operatorRoles));

export const beginOperatorSignIn = consoleProcedure
  .input(noInput)
  .output(withRequestOptions)
  .mutation(({ ctx }) => ({ options: assertionOptions(ctx, ctx.realm) }));

export const finishOperatorSignIn = consoleProcedure
  .input(withAssertion)
  .output(z.object({ userId: z.string(), role }))
  .mutation(async ({ ctx, input }) => {
    const signedIn = await openSession(ctx, ctx.realm, input.response);
    return { userId: signedIn.ownerId, role: signedIn.role };
  });

export const getOperatorSession = signedInOperatorProcedure
  .input(noInput)
  .output(
    z.object({
      user: z.object({ id: z.string(), email: z.string(), displayName: z.string(), role }),
      permissions: z.array(z.enum(permissions)),
      expiresAt: isoTime,
      verifiedAt: isoTime,
    }),
  )
  .query(({ ctx: { session } }) => ({
    ...session,
    user: session.owner,
    permissions: [...permissionsOf(session.owner.role)],
  }));

export const beginOperatorStepUp = signedInOperatorProcedure
  .input(noInput)
  .output(withRequestOptions)
  .mutation(async ({ ctx }) => ({ options: await stepUpOptions(ctx) }));

export const finishOperatorStepUp = signedInOperatorProcedure
  .input(withAssertion)
  .output(steppedUpSession)
  .mutation(({ ctx, input }) => stepUp(ctx, input.response));

export const buyOperatorApiToken = consoleProcedure
  .input(withAssertion)
  .output(apiToken)
  .mutation(({ ctx, input }) => issueApiToken(ctx, ctx.realm, input.response));

export const signOperatorOut = consoleProcedure
  .input(noInput)
  .output(acknowledged)
  .mutation(async ({ ctx }) => {
    await closeSession(ctx, ctx.realm);
    return ok;
  });
