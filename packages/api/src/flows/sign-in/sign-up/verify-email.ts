import { type Token, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { lockUser } from "../../../identity/accounts/lock-account";
import { audit, userTarget } from "../../../records/audit/audit";
import { type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { inheritExternalId } from "../../../identity/invitations/inherit-external-id";
import { withProof } from "../../../identity/passkeys/assertion/spend-proof";
import { requireOwnPage } from "../../../base/request/origin";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { linkToken } from "../../../base/schemas/text";
import { assertionResponse } from "../../../base/schemas/webauthn";
import { requireHolder } from "../../../identity/tokens/token-holder";
import { consumeToken, invalidToken, presentToken } from "../../../identity/tokens/token-store";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import { confirmAddress } from "../profile/confirm-address";
import { clearSignupCookie, hasSignupCookie } from "./signup-cookie";

async function markVerified(change: Change, userId: string, token: Token): Promise<void> {
  requireHolder(await lockUser(change, userId), token);
  await consumeToken(change, token.id);
  await change.tx.update(users).set({ emailVerifiedAt: change.now }).where(eq(users.id, userId));
  await audit(change, "user.email_verified", userTarget(userId), { tokenId: token.id });
  await inheritExternalId(change, { id: userId, email: token.sentTo });
}

/** The link alone is not enough: the owner's click must not activate a passkey that a stranger signed up with. */
export const verifyEmail = visitorProcedure
  .input(z.object({ token: linkToken, response: assertionResponse.optional() }))
  .output(acknowledged.extend({ changedTo: z.string().optional() }))
  .mutation(async ({ ctx, input: { token: presented, response } }) => {
    const token = await presentToken(ctx, presented, ["verify_email", "change_email"]);
    const { userId } = token;
    if (!userId) throw invalidToken("no account");

    if (token.purpose === "change_email") {
      await confirmAddress(ctx, token, userId, response);
      return { ...ok, changedTo: token.sentTo };
    }
    if (response) {
      const claim = { realm: ctx.realm, response, ownerId: userId, despite: "unverified" } as const;
      await withProof(ctx, claim, (change) => markVerified(change, userId, token));
    } else if (hasSignupCookie(ctx, userId)) {
      requireOwnPage(ctx);
      await transact(ctx, { type: "customer", id: userId }, (change) => markVerified(change, userId, token));
      clearSignupCookie(ctx);
    } else {
      throw new KeyfoldError("passkey_proof_required");
    }
    return ok;
  });
