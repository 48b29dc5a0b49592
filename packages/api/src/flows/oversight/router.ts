import { acknowledgeAlert } from "./alerts/acknowledge-alert";
import { listAlerts } from "./alerts/list-alerts";
import { getDataMap } from "./data-map/get-data-map";
import { rehearseProcedure } from "./data-map/rehearse";
import { listFlags, resetFlag, setFlag } from "./flags/manage-flags";
import { dismissMail, listTroubledMail, retryAllMail, retryMail } from "./mail/failed-mail";
import { listMailPreviews } from "./mail/preview-mail";
import { sendTestMail } from "./mail/send-test-mail";
import { getChecklist, hideChecklist } from "./setup/checklist";
import { disableOperator, enableOperator, setOperatorRole } from "./team/change-standing";
import { inviteOperator, reinviteOperator } from "./team/invite-operator";
import { listTeam } from "./team/list-team";
import { verifyAudit } from "./audit-chain/verify-audit";
import { listAudit, listAuditActions } from "./audit-log/list-audit";
import { beginOperatorEnrolment, finishOperatorEnrolment } from "./operators/enroll-operator";
import { operatorPasskeyRoutes } from "./operators/operator-passkeys";
import {
  beginOperatorSignIn,
  beginOperatorStepUp,
  buyOperatorApiToken,
  finishOperatorSignIn,
  finishOperatorStepUp,
  getOperatorSession,
  signOperatorOut,
} from "./operators/operator-session";

/** The part of `operator.*` that looks after the installation rather than one customer. */
export const oversightRoutes = {
  auth: {
    enrollOptions: beginOperatorEnrolment,
    enroll: finishOperatorEnrolment,
    loginOptions: beginOperatorSignIn,
    login: finishOperatorSignIn,
    stepUpOptions: beginOperatorStepUp,
    stepUp: finishOperatorStepUp,
    session: getOperatorSession,
    apiToken: buyOperatorApiToken,
    logout: signOperatorOut,
  },
  credentials: operatorPasskeyRoutes,
  audit: { list: listAudit, actions: listAuditActions, verify: verifyAudit },
  team: {
    list: listTeam,
    invite: inviteOperator,
    reinvite: reinviteOperator,
    setRole: setOperatorRole,
    disable: disableOperator,
    enable: enableOperator,
  },
  flags: { list: listFlags, set: setFlag, reset: resetFlag },
  mail: {
    list: listTroubledMail,
    retry: retryMail,
    retryAll: retryAllMail,
    dismiss: dismissMail,
    sendTest: sendTestMail,
    previews: listMailPreviews,
  },
  setup: { get: getChecklist, hide: hideChecklist },
  dataMap: { get: getDataMap, rehearse: rehearseProcedure },
  alerts: { list: listAlerts, acknowledge: acknowledgeAlert },
};
