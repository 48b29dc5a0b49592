import { operators } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { audit } from "../../core/audit/audit";
import { beginEnrolment, withEnrolment } from "../../core/passkeys/enrolment";
import { passkeyReference } from "../../core/passkeys/passkey-reference";
import { storePasskey } from "../../core/passkeys/passkey-store";
import { displayName, linkToken, passkeyLabel } from "../../core/schemas/text";
import { attestationResponse, creationOptions } from "../../core/schemas/webauthn";
import { requireHolder } from "../../core/tokens/token-holder";
import { consumeToken, presentToken } from "../../core/tokens/token-store";
import { consoleProcedure } from "../../core/trpc/operator-procedures";

export const beginOperatorEnrolment = consoleProcedure
  .input(z.object({ token: linkToken, displayName: displayName.optional() }))
  .output(z.object({ options: creationOptions }))
  .mutation(async ({ ctx, input }) => {
    const token = await presentToken(ctx, input.token, ["operator_enrollment"]);
    const [holder] = token.operatorId
      ? await ctx.db.select().from(operators).where(eq(operators.id, token.operatorId))
      : [];
    const operator = requireHolder(holder, token);
    const owner = { ...operator, displayName: input.displayName ?? operator.displayName };
    return {
      options: await beginEnrolment(ctx, {
        realm: ctx.realm,
        purpose: "invitation",
        owner,
        tokenId: token.id,
      }),
    };
  });

export const finishOperatorEnrolment = consoleProcedure
  .input(z.object({ response: attestationResponse, label: passkeyLabel.optional() }))
  .output(z.object({ operatorId: z.string() }))
  .mutation(({ ctx, input: { response, label } }) =>
    withEnrolment(ctx, { realm: ctx.realm, purpose: "invitation", response }, async (change, enrolment) => {
      const { ownerId: operatorId, tokenId, displayName } = enrolment.ceremony;
      const [holder] = await change.tx
        .update(operators)
        .set({ displayName })
        .where(eq(operators.id, operatorId))
        .returning();
      requireHolder(holder, await consumeToken(change, tokenId));
      const passkey = await storePasskey(change, enrolment, label);
      await audit(
        change,
        "operator.enroll",
        { type: "operator", id: operatorId },
        { tokenId, passkey: passkeyReference(change.keyring, passkey.id) },
      );
      return { operatorId };
    }),
  );
