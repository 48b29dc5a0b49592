import { router } from "../core/trpc/base";
import { verifyAudit } from "../flows/audit-chain/verify-audit";
import { listAudit, listAuditActions } from "../flows/audit-log/list-audit";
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
import { breachRoutes } from "./breaches";
import { privacyRequestRoutes } from "./gdpr";
import { integrationRoutes } from "./integration";
import { operatorMergeRoutes } from "./merge";
import { oversightRoutes } from "./oversight";
import { supportRoutes } from "./support";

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
  ...supportRoutes,
  audit: { list: listAudit, actions: listAuditActions, verify: verifyAudit },
  breaches: breachRoutes,
  merges: operatorMergeRoutes,
  privacy: privacyRequestRoutes,
  ...oversightRoutes,
  ...integrationRoutes,
});
