import { randomUUID } from "node:crypto";
import { users } from "@keyfold/db";
import { and, eq, isNotNull } from "drizzle-orm";
import { z } from "zod";
import { limitAddress } from "../../../identity/limits/rate-limits";
import { beginEnrolment } from "../../../identity/passkeys/enrolment";
import { withCreationOptions } from "../../../base/schemas/ceremonies";
import { emailAddress } from "../../../base/schemas/email";
import { displayName } from "../../../base/schemas/text";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import { requireSignupOpenTo } from "./signup-mode";
import { findReservations } from "../../../identity/accounts/reserved-addresses";

export const beginSignUp = visitorProcedure
  .input(z.object({ email: emailAddress, displayName, acceptTerms: z.boolean().optional() }))
  .output(withCreationOptions.extend({ errorCode: z.literal("email_already_enrolled").optional() }))
  .mutation(async ({ ctx, input }) => {
    await limitAddress(ctx, "sign-up", input.email);
    const flags = await ctx.flags.read();
    requireSignupOpenTo(flags, input.email);

    const options = await beginEnrolment(ctx, {
      purpose: "sign_up",
      owner: { id: randomUUID(), ...input },
      details: input.acceptTerms && ctx.config.terms ? { termsVersion: ctx.config.terms.version } : {},
    });
    // Only this flag makes the reply depend on whether the address is taken.
    if (!flags.signup_already_enrolled_redirect) return { options };
    const taken = await ctx.db.$count(
      users,
      and(eq(users.email, input.email), isNotNull(users.emailVerifiedAt)),
    );
    const reserved = await findReservations(ctx.db, [input.email], ctx.clock.now());
    return taken > 0 || reserved.size > 0 ? { options, errorCode: "email_already_enrolled" } : { options };
  });
