import { operators } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { audit, operatorTarget } from "../../../records/audit/audit";
import { beginEnrolment, withEnrolment } from "../../../identity/passkeys/enrolment";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { storePasskey } from "../../../identity/passkeys/passkey-store";
import { withCreationOptions, withNewPasskey } from "../../../base/schemas/ceremonies";
import { displayName, linkToken } from "../../../base/schemas/text";
import { requireHolder } from "../../../identity/tokens/token-holder";
import { consumeToken, presentToken } from "../../../identity/tokens/token-store";
import { consoleProcedure } from "../../../identity/guards/operator-procedures";

export const beginOperatorEnrolment = consoleProcedure
  .input(z.object({ token: linkToken, displayName: displayName.optional() }))
  .output(withCreationOptions)
  .mutation(async ({ ctx, input }) => {
    const token = await presentToken(ctx, input.token, ["operator_enrollment"]);
    const [holder] = token.operatorId
      ? await ctx.db.select().from(operators).where(eq(operators.id, token.operatorId))
      : [];
    const operator = requireHolder(holder, token);
    const owner = { ...operator, displayName: input.displayName ?? operator.displayName };
    const options = await beginEnrolment(ctx, { purpose: "invitation", owner, tokenId: token.id });
    return { options };
  });

export const finishOperatorEnrolment = consoleProcedure
  .input(withNewPasskey)
  .output(z.object({ operatorId: z.string() }))
  .mutation(({ ctx, input: { response, label } }) =>
    withEnrolment(ctx, { purpose: "invitation", response }, async (change, enrolment) => {
      const { ownerId: operatorId, tokenId, displayName } = enrolment.ceremony;
      const [holder] = await change.tx
        .update(operators)
        .set({ displayName })
        .where(eq(operators.id, operatorId))
        .returning();
      requireHolder(holder, await consumeToken(change, tokenId));
      const passkey = await storePasskey(change, enrolment, label);
      await audit(change, "operator.enroll", operatorTarget(operatorId), {
        tokenId,
        passkey: passkeyReference(change.keyring, passkey.id),
      });
      return { operatorId };
    }),
  );
