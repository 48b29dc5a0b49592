import { acknowledged, ok } from "../../../base/schemas/outputs";
import { linkRequestInput, mailLinkOnRequest } from "../../../identity/tokens/mail-link-on-request";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";

export const resendVerification = visitorProcedure
  .input(linkRequestInput)
  .output(acknowledged)
  .mutation(async ({ ctx, input }) => {
    await mailLinkOnRequest(ctx, {
      ...input,
      purpose: "verify_email",
      action: "user.verification_requested",
      qualifies: (user) => !user.emailVerifiedAt,
    });
    return ok;
  });
