import { router } from "../core/trpc/base";
import { cancelOwnMerge } from "../flows/merge/cancel-own-merge";
import { chooseRows } from "../flows/merge/choose-rows";
import { cancelMerge } from "../flows/merge/console/cancel-merge";
import { getMerge } from "../flows/merge/console/get-merge";
import { initiateMerge } from "../flows/merge/console/initiate-merge";
import { listMerges } from "../flows/merge/console/list-merges";
import { previewMerge } from "../flows/merge/console/preview-merge";
import { resendCode } from "../flows/merge/console/resend-code";
import { swapPrimary } from "../flows/merge/console/swap-primary";
import { inspectLink } from "../flows/merge/inspect-link";
import { listOwnMerges } from "../flows/merge/list-own-merges";
import { blockReversal, confirmReversal } from "../flows/merge/reversal/answer-reversal";
import { requestReversal } from "../flows/merge/reversal/request-reversal";
import { verifyCode } from "../flows/merge/verify-code";

export const mergeRouter = router({
  list: listOwnMerges,
  verify: verifyCode,
  choose: chooseRows,
  cancel: cancelOwnMerge,
  inspectLink,
  blockReversal,
  confirmReversal,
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
};
