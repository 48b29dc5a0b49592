import { router } from "../core/trpc/base";
import { listActivity } from "../flows/activity/list-activity";
import { cancelErasure } from "../flows/erasure/cancel-erasure";
import { requestErasure } from "../flows/erasure/request-erasure";
import { listExports, requestExport } from "../flows/export/request-export";
import { fileRequest } from "../flows/privacy-requests/file-request";
import { listRequests, listTableProblems } from "../flows/privacy-requests/list-requests";
import { cancelRequest, retryRequest } from "../flows/privacy-requests/steer-request";
import { getLanguage, getPendingEmail, updateProfile } from "../flows/profile/update-profile";
import { getRetention } from "../flows/retention/get-retention";

export const gdprRouter = router({
  export: requestExport,
  exports: listExports,
  erase: requestErasure,
  cancelErasure,
  profile: updateProfile,
  pendingEmail: getPendingEmail,
  language: getLanguage,
  retention: getRetention,
  activity: listActivity,
});

export const privacyRequestRoutes = {
  list: listRequests,
  tableProblems: listTableProblems,
  file: fileRequest,
  retry: retryRequest,
  cancel: cancelRequest,
};
