import { z } from "zod";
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
import { emailAddress } from "../../../base/schemas/email";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { mailOrRehearse } from "../../../identity/tokens/mail-link-on-request";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";

/** For someone whose link has expired. It answers alike whether or not the address is invited. */
export const requestInvitationLink = visitorProcedure
  .input(z.object({ email: emailAddress }))
  .output(acknowledged)
  .mutation(async ({ ctx, input: { email } }) => {
    await limitAddress(ctx, "invitation", email);
    await transact(ctx, anonymous, async (change) => {
      const holder = await lockAddress(change, email);
      const invitation = await findUnaccepted(change.tx, email);
      const isLive = invitation?.revokedAt === null && invitation.invalidatedAt === null;
      const mailed = isLive && (!holder || isReplaceable(holder));
      await mailOrRehearse(change, mailed, async () =>
        mailInvitation(change, await openInvitation(change, { email })),
      );
      const target = invitation ? invitationTarget(invitation.id) : addressTarget(change.keyring, email);
      await audit(change, "invitation.link_requested", target, { mailed });
    });
    return ok;
  });
