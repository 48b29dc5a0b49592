import { router } from "../core/trpc/base";
import { listAudit, listAuditActions } from "../flows/audit-log/list-audit";
import { listCustomers } from "../flows/customers/list-customers";
import { beginOperatorEnrolment, finishOperatorEnrolment } from "../flows/operator-auth/enroll-operator";
import {
  beginOperatorSignIn,
  beginOperatorStepUp,
  buyOperatorApiToken,
  finishOperatorSignIn,
  finishOperatorStepUp,
  getOperatorSession,
  signOperatorOut,
} from "../flows/operator-auth/operator-session";
import { privacyRequestRoutes } from "./gdpr";
import { oversightRoutes } from "./oversight";

export const operatorRouter = router({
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
  customers: { list: listCustomers },
  audit: { list: listAudit, actions: listAuditActions },
  privacy: privacyRequestRoutes,
  ...oversightRoutes,
});
