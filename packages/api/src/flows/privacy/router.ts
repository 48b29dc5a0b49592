import { router } from "../../identity/guards/base";
import { breachRoutes } from "./breaches/routes";
import { listActivity } from "./activity/list-activity";
import { cancelErasure, cancelErasureOptions } from "./erasure/cancel-erasure";
import { requestErasure } from "./erasure/request-erasure";
import { listExports, requestExport } from "./export/request-export";
import { fileRequest } from "./requests/file-request";
import { listRequests, listTableProblems } from "./requests/list-requests";
import { cancelRequest, retryRequest } from "./requests/steer-request";
import { getLanguage, getPendingEmail, updateProfile } from "../sign-in/profile/update-profile";
import { getRetention } from "./retention/get-retention";

export const gdprRouter = router({
  export: requestExport,
  exports: listExports,
  erase: requestErasure,
  cancelErasure,
  cancelErasureOptions,
  profile: updateProfile,
  pendingEmail: getPendingEmail,
  language: getLanguage,
  retention: getRetention,
  activity: listActivity,
});

/** The part of `operator.*` that meets the GDPR. */
export const privacyRoutes = {
  breaches: breachRoutes,
  privacy: {
    list: listRequests,
    tableProblems: listTableProblems,
    file: fileRequest,
    retry: retryRequest,
    cancel: cancelRequest,
  },
};
