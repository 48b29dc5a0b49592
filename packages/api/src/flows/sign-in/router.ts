import { beginAddingPasskey, finishAddingPasskey } from "./passkeys/add-passkey";
import { listOwnPasskeys } from "./passkeys/list-own-passkeys";
import { removePasskey } from "./passkeys/remove-passkey";
import { renamePasskey } from "./passkeys/rename-passkey";
import { beginRecovery } from "./recovery/begin-recovery";
import { completeRecovery } from "./recovery/complete-recovery";
import { startRecovery } from "./recovery/start-recovery";
import { getSession } from "./sessions/get-session";
import { listDevices } from "./sessions/list-devices";
import { revokeDevice, revokeOtherDevices } from "./sessions/revoke-devices";
import { beginStepUp, finishStepUp } from "./sessions/step-up";
import { beginSignIn, buyApiToken, finishSignIn, signOut } from "./sign-in/sign-in";
import { beginSignUp } from "./sign-up/begin-sign-up";
import { finishSignUp } from "./sign-up/finish-sign-up";
import { resendVerification } from "./sign-up/resend-verification";
import { verifyEmail } from "./sign-up/verify-email";
import { cancelRecovery } from "./recovery/cancel-recovery";
import { getRecoveryStatus, setHold } from "./recovery/own-hold";

/** The part of `auth.*` by which customers get in and look after their passkeys. */
export const signInRoutes = {
  register: { options: beginSignUp, verify: finishSignUp },
  email: { verify: verifyEmail, resend: resendVerification },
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
  recovery: {
    start: startRecovery,
    options: beginRecovery,
    complete: completeRecovery,
    status: getRecoveryStatus,
    cancel: cancelRecovery,
    setHold,
  },
};
