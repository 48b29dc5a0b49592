import { z } from "zod";
import { emailAddress } from "../../core/schemas/email";
import { acknowledged, ok } from "../../core/schemas/outputs";
import { mailLinkOnRequest } from "../../core/tokens/mail-link-on-request";
import { visitorProcedure } from "../../core/trpc/customer-procedures";

export const startRecovery = visitorProcedure
  .input(z.object({ email: emailAddress }))
  .output(acknowledged)
  .mutation(async ({ ctx, input: { email } }) => {
    await mailLinkOnRequest(ctx, {
      email,
      purpose: "recovery",
      action: "user.recovery_requested",
      qualifies: (user) => user.emailVerifiedAt !== null,
    });
    return ok;
  });
