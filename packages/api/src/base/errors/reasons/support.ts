export const supportReasons = {
  invalid_code: [400, "This code is wrong or has expired."],
  terms_required: [400, "Accept the terms to continue."],
  address_in_use: [409, "This email address already has an account."],
  invitation_closed: [409, "This invitation was already accepted or revoked."],
  account_not_active: [409, "This account is suspended, merged away or being erased."],
  not_suspended: [409, "This account is not suspended."],
  mid_enrollment: [409, "This account is only minutes old, and its owner may still be enrolling."],
  account_healthy: [409, "This account has a passkey or a live session, so it is no ghost."],
  not_ghost: [409, "This account is no ghost, and deleting it would destroy real data."],
  already_enrolled: [
    409,
    "This account is verified and has had a passkey, so only its owner can change its email address.",
  ],
  host_table_busy: [409, "The host app is writing to a table that may hold this account's rows. Try again."],
} as const;
