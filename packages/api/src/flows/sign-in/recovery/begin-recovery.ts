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
import { refuseSecondRecovery } from "./waiting-period";
import { KeyfoldError } from "../../../base/errors/keyfold-error";

// One object rather than a union, so that an error can name its field.
const linkOrCode = z
  .object({ token: linkToken.optional(), email: emailAddress.optional(), code: typedCode.optional() })
  .transform(({ token, email, code }, context) => {
    if (token && !email && !code) return { token };
    if (email && code) return { token, typed: { email, code } };
    const field = email ? "code" : code ? "email" : "token";
    context.addIssue({
      code: "custom",
      path: [field],
      message: "give token, or email and code, or all three",
    });
    return z.NEVER;
  });

/** A link and a code together are two independent proofs, so such a recovery does not wait. */
export const beginRecovery = visitorProcedure
  .input(linkOrCode)
  .output(withCreationOptions)
  .mutation(async ({ ctx, input: { token: presented, typed } }) => {
    const { db, realm } = ctx;
    const link =
      presented === undefined ? undefined : await presentToken(ctx, presented, ["recovery", "reset_link"]);
    const code = typed && (await presentCode(ctx, typed.email, typed.code));
    const token = link ?? code;
    if (!token || (code && code.userId !== token.userId)) throw new KeyfoldError("invalid_code");
    const [user] = token.userId ? await db.select().from(users).where(eq(users.id, token.userId)) : [];
    const owner = requireHolder(user, token);
    const details = link && code ? { codeTokenId: code.id } : undefined;
    if (!details) await refuseSecondRecovery(db, owner.id);
    // Passkeys that are about to go are not excluded: one of them may sit in this very authenticator.
    const keepsPasskeys = !link && owner.emailVerifiedAt;
    const excludeIds = keepsPasskeys ? (await listPasskeys(db, realm, owner.id)).map(({ id }) => id) : [];
    const options = await beginEnrolment(ctx, {
      purpose: "recovery",
      owner,
      tokenId: token.id,
      excludeIds,
      details,
    });
    return { options };
  });
