import { steppedUpSession, withAssertion, withRequestOptions } from "../../../base/schemas/ceremonies";
import { noInput } from "../../../base/schemas/inputs";
import { stepUp, stepUpOptions } from "../../../identity/sessions/step-up";
import { customerProcedure } from "../../../identity/guards/customer-procedures";

export const beginStepUp = customerProcedure
  .input(noInput)
  .output(withRequestOptions)
  .mutation(async ({ ctx }) => ({ options: await stepUpOptions(ctx) }));

export const finishStepUp = customerProcedure
  .input(withAssertion)
  .output(steppedUpSession)
  .mutation(({ ctx, input }) => stepUp(ctx, input.response));
