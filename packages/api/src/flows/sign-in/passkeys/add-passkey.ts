import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { restrictAccount } from "../../../identity/accounts/restriction";
import { audit, userTarget } from "../../../records/audit/audit";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { limitClient } from "../../../identity/limits/rate-limits";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { beginEnrolment, withEnrolment } from "../../../identity/passkeys/enrolment";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { listPasskeys, requireRoomForPasskey, storePasskey } from "../../../identity/passkeys/passkey-store";
import { passkeySummary, summarizePasskey } from "../../../identity/passkeys/passkey-summary";
import { withCreationOptions, withNewPasskey } from "../../../base/schemas/ceremonies";
import { noInput } from "../../../base/schemas/inputs";
import { requireStillLive } from "../../../identity/sessions/session-store";
import { requireStepUp } from "../../../identity/sessions/step-up";
import { customerProcedure } from "../../../identity/guards/customer-procedures";

/** An open session with no passkey means that support cleared them. No step-up is possible then, so none is asked. */
export const beginAddingPasskey = customerProcedure
  .input(noInput)
  .output(withCreationOptions)
  .mutation(async ({ ctx }) => {
    const { realm, session } = ctx;
    const excludeIds = (await listPasskeys(ctx.db, realm, session.owner.id)).map(({ id }) => id);
    const steppedUp = excludeIds.length > 0;
    if (steppedUp) requireStepUp(ctx);
    await limitClient(ctx, "add-passkey");
    await requireRoomForPasskey(ctx.db, realm, session.owner.id, ctx.config.limits.passkeysPerAccount);
    const options = await beginEnrolment(ctx, {
      purpose: "add",
      sessionId: session.id,
      owner: session.owner,
      excludeIds,
      details: { steppedUp },
    });
    return { options };
  });

export const finishAddingPasskey = customerProcedure
  .input(withNewPasskey)
  .output(passkeySummary)
  .mutation(({ ctx, input: { response, label } }) => {
    const { realm, session } = ctx;
    return withEnrolment(
      ctx,
      { purpose: "add", sessionId: session.id, response },
      async (change, enrolment) => {
        const user = await lockExistingUser(change, session.owner.id);
        await requireStillLive(change, realm, session);
        const afterClearing = (await listPasskeys(change.tx, realm, user.id)).length === 0;
        if (!afterClearing && !enrolment.ceremony.details.steppedUp)
          throw new KeyfoldError("step_up_required");

        const passkey = await storePasskey(change, enrolment, label);
        if (afterClearing) {
          const restrictedUntil = (await restrictAccount(change, user.id)).toISOString();
          await notifyOwner(change, "enrolled_after_reset", user, { restrictedUntil });
        } else {
          await notifyOwner(change, "passkey_added", user, { label: passkey.label });
        }
        await audit(change, "passkey.add", userTarget(user.id), {
          passkey: passkeyReference(change.keyring, passkey.id),
          afterClearing,
        });
        return summarizePasskey(passkey);
      },
    );
  });
