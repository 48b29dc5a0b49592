import { z } from "zod";
import { noInput } from "../../core/schemas/inputs";
import { isoTime } from "../../core/schemas/outputs";
import { assertionResponse, requestOptions } from "../../core/schemas/webauthn";
import { stepUp, stepUpOptions } from "../../core/sessions/step-up";
import { customerProcedure } from "../../core/trpc/customer-procedures";

export const beginStepUp = customerProcedure
  .input(noInput)
  .output(z.object({ options: requestOptions }))
  .mutation(async ({ ctx }) => ({ options: await stepUpOptions(ctx) }));

export const finishStepUp = customerProcedure
  .input(z.object({ response: assertionResponse }))
  .output(z.object({ verifiedAt: isoTime, expiresAt: isoTime }))
  .mutation(({ ctx, input }) => stepUp(ctx, input.response));
