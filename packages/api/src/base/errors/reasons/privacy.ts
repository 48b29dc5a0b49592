export const privacyReasons = {
  address_taken: [409, "This email address now belongs to another account."],
  account_not_open: [409, "This account is closed or cannot sign in, so the request cannot be met."],
  request_finished: [409, "This request is already finished, or has nothing to retry."],
  export_not_ready: [409, "This export is not ready, or has been deleted."],
  rows_would_be_lost: [409, "A cascade would delete rows that are declared to stay."],
  rows_not_erased: [409, "A trigger or a constraint of the host app kept rows that were to be erased."],
  erasure_blocked: [409, "The host app must deal with some rows before the account can be erased."],
  hook_failed: [409, "One of the host app's hook functions raised an exception."],
} as const;
