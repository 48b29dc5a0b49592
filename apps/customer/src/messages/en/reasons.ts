import type { Reason } from "../../api";

/** API failures, by their reason. One that no customer screen can meet is left out. */
export const reasons = {
  invalid_input: "Something you entered cannot be used. Check it and try again.",
  unauthenticated: "You have been signed out. Sign in to continue.",
  forbidden: "You are not allowed to do this.",
  origin_not_allowed: "This does not work at this address. Open the site at its usual address.",
  step_up_required: "Nothing was changed, because you did not confirm with your passkey.",
  not_found: "That no longer exists. It may have been removed on another device.",
  payload_too_large: "That is too much to send at once.",
  rate_limited: "There have been too many tries.",
  internal_error:
    "Something went wrong on our side. Try again, and quote the request ID if you contact support.",
  unavailable: "The service is unavailable for the moment. Try again shortly.",
  invalid_challenge: "The passkey request has expired. Try again.",
  invalid_passkey: "This passkey cannot be used here. Try another device or password manager.",
  invalid_token: "This link has expired or was already used.",
  unknown_passkey:
    "This passkey does not belong to an account here. Try another one, or recover your account.",
  passkey_rejected: "The passkey could not be verified. Try again, or use another one.",
  wrong_account: "This passkey belongs to another account. Try again and choose a different one.",
  email_not_verified:
    "Verify your email address before you sign in. The link is in the email that we sent you.",
  passkey_proof_required: "Confirm with the passkey that you signed up with.",
  account_suspended: "This account is suspended. Contact support to learn more.",
  erasure_pending:
    "This account is closed and will be erased. The link that we emailed you can still cancel that.",
  account_restricted: "This is not possible for a while after an account is recovered.",
  signup_closed: "Sign-up is closed.",
  invitation_required: "Sign-up is by invitation only.",
  signup_not_allowed: "Sign-up is not open to this address. If you have a work address, try that one.",
  passkey_already_registered: "This passkey is already registered. Use another device or a security key.",
  too_many_passkeys: "Your account has as many passkeys as it can hold. Remove one first.",
  last_passkey: "Your only passkey cannot be removed. Add another one first.",
  address_taken: "Another account has taken this address since you asked. Choose another from your profile.",
  invalid_code: "This code is wrong or has expired. Check it and try again.",
  terms_required: "Accept the terms to continue. If you see none, reload the page.",
  address_in_use: "This address already has an account.",
  merge_not_open: "This merge is no longer waiting for codes.",
  merge_swapped: "Support has changed which account stays. Look again before you confirm.",
  primary_only: "This can be chosen only from the account that stays.",
  code_used: "You have already entered your code.",
  code_exhausted: "That code was tried too often. Ask support to send a new one.",
  export_not_ready: "This copy is not ready, or has been deleted.",
  locked_out: "This account is locked after too many failed tries.",
  auth_disabled: "Signing in is switched off for the moment. Your account is unchanged; try again later.",
} satisfies Partial<Record<Reason, string>>;
