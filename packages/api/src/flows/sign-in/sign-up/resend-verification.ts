import { z } from "zod";
import { emailAddress } from "../../../base/schemas/email";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { mailLinkOnRequest } from "../../../identity/tokens/mail-link-on-request";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";

export const resendVerification = visitorProcedure
  .input(z.object({ email: emailAddress }))
  .output(acknowledged)
  .mutation(async ({ ctx, input: { email } }) => {
    await mailLinkOnRequest(ctx, {
      email,
      purpose: "verify_email",
      action: "user.verification_requested",
      qualifies: (user) => !user.emailVerifiedAt,
    });
    return ok;
  });
