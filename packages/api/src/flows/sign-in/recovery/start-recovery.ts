import { acknowledged, ok } from "../../../base/schemas/outputs";
import { linkRequestInput, mailLinkOnRequest } from "../../../identity/tokens/mail-link-on-request";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";

export const startRecovery = visitorProcedure
  .input(linkRequestInput)
  .output(acknowledged)
  .mutation(async ({ ctx, input }) => {
    await mailLinkOnRequest(ctx, {
      ...input,
      purpose: "recovery",
      action: "user.recovery_requested",
      qualifies: (user) => user.emailVerifiedAt !== null,
    });
    return ok;
  });
