import { z } from "zod";
import { lockExistingUser } from "../../core/accounts/lock-account";
import { audit, userTarget } from "../../core/audit/audit";
import { notifyOwner } from "../../core/mail/queue-mail";
import { beginEnrolment, withEnrolment } from "../../core/passkeys/enrolment";
import { passkeyReference } from "../../core/passkeys/passkey-reference";
import { listPasskeys, requireRoomForPasskey, storePasskey } from "../../core/passkeys/passkey-store";
import { passkeySummary, summarizePasskey } from "../../core/passkeys/passkey-summary";
import { limitClient } from "../../core/rate-limits";
import { noInput } from "../../core/schemas/inputs";
import { passkeyLabel } from "../../core/schemas/text";
import { attestationResponse, creationOptions } from "../../core/schemas/webauthn";
import { requireStillLive } from "../../core/sessions/session-store";
import { customerProcedure, steppedUpProcedure } from "../../core/trpc/customer-procedures";

export const beginAddingPasskey = steppedUpProcedure
  .input(noInput)
  .output(z.object({ options: creationOptions }))
  .mutation(async ({ ctx }) => {
    const { realm, session } = ctx;
    await limitClient(ctx, "add-passkey");
    await requireRoomForPasskey(ctx.db, realm, session.owner.id, ctx.config.limits.passkeysPerAccount);
    const excludeIds = (await listPasskeys(ctx.db, realm, session.owner.id)).map(({ id }) => id);
    return {
      options: await beginEnrolment(ctx, {
        realm,
        purpose: "add",
        sessionId: session.id,
        owner: session.owner,
        excludeIds,
      }),
    };
  });

export const finishAddingPasskey = customerProcedure
  .input(z.object({ response: attestationResponse, label: passkeyLabel.optional() }))
  .output(passkeySummary)
  .mutation(({ ctx, input: { response, label } }) => {
    const { realm, session } = ctx;
    return withEnrolment(
      ctx,
      { realm, purpose: "add", sessionId: session.id, response },
      async (change, enrolment) => {
        const user = await lockExistingUser(change, session.owner.id);
        await requireStillLive(change, realm, session);
        const passkey = await storePasskey(change, enrolment, label);
        await notifyOwner(change, "passkey_added", user, { label: passkey.label });
        await audit(change, "passkey.add", userTarget(user.id), {
          passkey: passkeyReference(change.keyring, passkey.id),
        });
        return summarizePasskey(passkey);
      },
    );
  });
