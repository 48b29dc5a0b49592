import { router } from "../core/trpc/base";
import { acceptInvitation, beginAcceptingInvitation } from "../flows/invitations/accept-invitation";
import { previewInvitation } from "../flows/invitations/preview-invitation";
import { requestInvitationLink } from "../flows/invitations/request-invitation-link";
import { beginAddingPasskey, finishAddingPasskey } from "../flows/passkeys/add-passkey";
import { listOwnPasskeys } from "../flows/passkeys/list-own-passkeys";
import { removePasskey } from "../flows/passkeys/remove-passkey";
import { renamePasskey } from "../flows/passkeys/rename-passkey";
import { beginRecovery } from "../flows/recovery/begin-recovery";
import { completeRecovery } from "../flows/recovery/complete-recovery";
import { startRecovery } from "../flows/recovery/start-recovery";
import { getSession } from "../flows/sessions/get-session";
import { listDevices } from "../flows/sessions/list-devices";
import { revokeDevice, revokeOtherDevices } from "../flows/sessions/revoke-devices";
import { beginStepUp, finishStepUp } from "../flows/sessions/step-up";
import { beginSignIn, buyApiToken, finishSignIn, signOut } from "../flows/sign-in/sign-in";
import { beginSignUp } from "../flows/sign-up/begin-sign-up";
import { finishSignUp } from "../flows/sign-up/finish-sign-up";
import { resendVerification } from "../flows/sign-up/resend-verification";
import { verifyEmail } from "../flows/sign-up/verify-email";
import { checkLink } from "../flows/tokens/check-link";

export const authRouter = router({
  register: { options: beginSignUp, verify: finishSignUp },
  email: { verify: verifyEmail, resend: resendVerification },
  link: { check: checkLink },
  login: { options: beginSignIn, verify: finishSignIn },
  logout: signOut,
  apiToken: buyApiToken,
  session: { get: getSession, options: beginStepUp, refresh: finishStepUp },
  sessions: { list: listDevices, revoke: revokeDevice, revokeOthers: revokeOtherDevices },
  credentials: {
    list: listOwnPasskeys,
    addOptions: beginAddingPasskey,
    addVerify: finishAddingPasskey,
    rename: renamePasskey,
    remove: removePasskey,
  },
  invite: {
    preview: previewInvitation,
    options: beginAcceptingInvitation,
    accept: acceptInvitation,
    resend: requestInvitationLink,
  },
  recovery: { start: startRecovery, options: beginRecovery, complete: completeRecovery },
});
