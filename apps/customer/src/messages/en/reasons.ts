import { englishWords as forms } from "@keyfold/embed/words/en";
import type { Reason } from "../../api";

/** API failures, by their reason. One that no customer screen can meet is left out. */
export const reasons = {
  ...forms.reasons,
  unauthenticated: "You have been signed out. Sign in to continue.",
  forbidden: "You are not allowed to do this.",
  step_up_required: "Nothing was changed, because you did not confirm with your passkey.",
  not_found: "That no longer exists. It may have been removed on another device.",
  payload_too_large: "That is too much to send at once.",
  invalid_token: "This link has expired or was already used.",
  account_changed: "This browser is now signed in to another account. Reload the page.",
  wrong_account: "This passkey belongs to another account. Try again and choose a different one.",
  passkey_proof_required: "Confirm with the passkey that you signed up with.",
  account_restricted: "This is on hold because your account was recently recovered.",
  too_many_passkeys: "Your account has as many passkeys as it can hold. Remove one first.",
  last_passkey: "Your only passkey cannot be removed. Add another one first.",
  address_taken:
    "Another account has taken this email address since you asked. Choose another from your profile.",
  passkey_not_eligible: "Use a passkey that the account had before its email address was changed.",
  not_disputable: "This passkey has nothing to dispute, or has disputed already.",
  no_pending_recovery: "The recovery is no longer waiting. It was cancelled, or has taken effect.",
  account_not_active: "This account was merged into another. Contact support.",
  invalid_code: "This code is wrong or has expired. Check it and try again.",
  terms_required: "Accept the terms to continue. If you see none, reload the page.",
  address_in_use: "This email address already has an account.",
  merge_not_open: "This merge is no longer waiting for codes.",
  merge_swapped: "Support has changed which account stays. Look again before you confirm.",
  primary_only: "This can be chosen only from the account that stays.",
  code_used: "You have already entered your code.",
  code_exhausted: "That code was tried too often. Ask support to send a new one.",
  export_not_ready: "This copy is not ready, or has been deleted.",
} satisfies Partial<Record<Reason, string>>;
