import { lockAddress } from "../../../identity/accounts/lock-account";
import { isReplaceable } from "../../../identity/lifecycle/unverified-sign-up";
import { addressTarget, audit } from "../../../records/audit/audit";
import { anonymous, transact } from "../../../base/change";
import {
  findUnaccepted,
  invitationTarget,
  mailInvitation,
  openInvitation,
} from "../../../identity/invitations/invitation-store";
import { limitAddress } from "../../../identity/limits/rate-limits";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { linkRequestInput, mailOrRehearse } from "../../../identity/tokens/mail-link-on-request";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";

/** For someone whose link has expired. It answers alike whether or not the address is invited. */
export const requestInvitationLink = visitorProcedure
  .input(linkRequestInput)
  .output(acknowledged)
  .mutation(async ({ ctx, input: { email, watchId } }) => {
    await limitAddress(ctx, "invitation", email);
    await transact(ctx, anonymous, async (change) => {
      const holder = await lockAddress(change, email);
      const invitation = await findUnaccepted(change.tx, email);
      const isLive = invitation?.revokedAt === null && invitation.invalidatedAt === null;
      const mailed = isLive && (!holder || isReplaceable(holder));
      await mailOrRehearse(change, mailed, async () =>
        mailInvitation(change, await openInvitation(change, { email }), watchId),
      );
      const target = invitation ? invitationTarget(invitation.id) : addressTarget(change.keyring, email);
      await audit(change, "invitation.link_requested", target, { mailed });
    });
    return ok;
  });
