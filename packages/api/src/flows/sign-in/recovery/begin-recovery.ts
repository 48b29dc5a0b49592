import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { beginEnrolment } from "../../../identity/passkeys/enrolment";
import { listPasskeys } from "../../../identity/passkeys/passkey-store";
import { withCreationOptions } from "../../../base/schemas/ceremonies";
import { emailAddress } from "../../../base/schemas/email";
import { linkToken } from "../../../base/schemas/text";
import { typedCode } from "../../../identity/tokens/short-codes";
import { requireHolder } from "../../../identity/tokens/token-holder";
import { presentToken } from "../../../identity/tokens/token-store";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import { presentCode } from "./present-code";

// One object rather than a union, so that an error can name its field.
const linkOrCode = z
  .object({ token: linkToken.optional(), email: emailAddress.optional(), code: typedCode.optional() })
  .transform(({ token, email, code }, context) => {
    if (token && !email && !code) return { token };
    if (!token && email && code) return { email, code };
    const field = token || (!email && !code) ? "token" : email ? "code" : "email";
    context.addIssue({ code: "custom", path: [field], message: "give either token, or email and code" });
    return z.NEVER;
  });

export const beginRecovery = visitorProcedure
  .input(linkOrCode)
  .output(withCreationOptions)
  .mutation(async ({ ctx, input }) => {
    const { db, realm } = ctx;
    const token =
      input.token === undefined
        ? await presentCode(ctx, input.email, input.code)
        : await presentToken(ctx, input.token, ["recovery", "reset_link"]);
    const [user] = token.userId ? await db.select().from(users).where(eq(users.id, token.userId)) : [];
    const owner = requireHolder(user, token);
    // Passkeys that are about to go are not excluded: one of them may sit in this very authenticator.
    const keepsPasskeys = token.purpose === "reset_code" && owner.emailVerifiedAt;
    const excludeIds = keepsPasskeys ? (await listPasskeys(db, realm, owner.id)).map(({ id }) => id) : [];
    const options = await beginEnrolment(ctx, { purpose: "recovery", owner, tokenId: token.id, excludeIds });
    return { options };
  });
