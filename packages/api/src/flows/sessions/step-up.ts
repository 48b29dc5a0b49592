import { steppedUpSession, withAssertion, withRequestOptions } from "../../core/schemas/ceremonies";
import { noInput } from "../../core/schemas/inputs";
import { stepUp, stepUpOptions } from "../../core/sessions/step-up";
import { customerProcedure } from "../../core/trpc/customer-procedures";

export const beginStepUp = customerProcedure
  .input(noInput)
  .output(withRequestOptions)
  .mutation(async ({ ctx }) => ({ options: await stepUpOptions(ctx) }));

export const finishStepUp = customerProcedure
  .input(withAssertion)
  .output(steppedUpSession)
  .mutation(({ ctx, input }) => stepUp(ctx, input.response));
