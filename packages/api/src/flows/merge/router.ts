import { router } from "../../identity/guards/base";
import { cancelOwnMerge } from "./holder/cancel-own-merge";
import { chooseRows } from "./holder/choose-rows";
import { cancelMerge } from "./console/cancel-merge";
import { getMerge } from "./console/get-merge";
import { initiateMerge } from "./console/initiate-merge";
import { listMerges } from "./console/list-merges";
import { previewMerge } from "./console/preview-merge";
import { resendCode } from "./console/resend-code";
import { swapPrimary } from "./console/swap-primary";
import { inspectLink } from "./holder/inspect-link";
import { listOwnMerges } from "./holder/list-own-merges";
import { blockReversal, confirmReversal } from "./reversal/answer-reversal";
import { requestReversal } from "./reversal/request-reversal";
import { verifyCode } from "./holder/verify-code";
import { wasCompleted } from "./holder/was-completed";
import { declineRequest, listRequests } from "./requests/answer-requests";
import { getOwnRequest, requestMerge, withdrawRequest } from "./requests/own-request";

export const mergeRouter = router({
  list: listOwnMerges,
  verify: verifyCode,
  choose: chooseRows,
  cancel: cancelOwnMerge,
  inspectLink,
  blockReversal,
  confirmReversal,
  wasCompleted,
  request: requestMerge,
  pendingRequest: getOwnRequest,
  withdrawRequest,
});

export const operatorMergeRoutes = {
  preview: previewMerge,
  initiate: initiateMerge,
  get: getMerge,
  list: listMerges,
  swapPrimary,
  resendCode,
  cancel: cancelMerge,
  requestReversal,
  requests: listRequests,
  declineRequest,
};
