import { pendingRecoveries, tokens } from "@keyfold/db";
import { and, eq, inArray, not } from "drizzle-orm";
import { z } from "zod";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { assertionResponse } from "../../../base/schemas/webauthn";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { authenticate } from "../../../identity/guards/authenticate";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import { withProof } from "../../../identity/passkeys/assertion/spend-proof";
import { dropPendingRecovery, hasWaited } from "../../../identity/recovery/pending-recovery";
import { changeOwnAccount } from "../../../identity/sessions/session-store";
import { requireStepUp } from "../../../identity/sessions/step-up";
import { revokeTokens } from "../../../identity/tokens/token-store";
import { notifyOwner } from "../../../records/mail/queue-mail";

async function cancel(change: Change, userId: string): Promise<void> {
  const user = await lockExistingUser(change, userId);
  const waiting = and(eq(pendingRecoveries.ownerId, userId), not(hasWaited(change.now)));
  if ((await change.tx.$count(pendingRecoveries, waiting)) === 0)
    throw new KeyfoldError("no_pending_recovery");
  await revokeTokens(
    change,
    eq(tokens.userId, userId),
    inArray(tokens.purpose, ["recovery", "reset_link", "reset_code"]),
  );
  await dropPendingRecovery(change, userId, "owner");
  await notifyOwner(change, "recovery_cancelled", user);
}

/** Needs a session after a step-up or, in its place, an assertion by one of the account's passkeys. */
export const cancelRecovery = visitorProcedure
  .input(z.object({ response: assertionResponse.optional() }).prefault({}))
  .output(acknowledged)
  .mutation(async ({ ctx, input: { response } }) => {
    if (response) {
      await withProof(ctx, { realm: ctx.realm, response }, (change, { signer }) =>
        cancel(change, signer.ownerId),
      );
      return ok;
    }
    const signedIn = { ...ctx, session: await authenticate(ctx, ctx.realm, "mutation") };
    requireStepUp(signedIn);
    await changeOwnAccount(signedIn, (change) => cancel(change, signedIn.session.owner.id));
    return ok;
  });
