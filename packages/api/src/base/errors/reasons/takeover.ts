export const takeoverReasons = {
  recovery_pending: [403, "A recovery of this account is in its waiting period."],
  passkey_not_eligible: [403, "Use a passkey that the account had before its email address was changed."],
  party_to_dispute: [403, "You had a part in the disputed change, so another admin must resolve it."],
  no_pending_recovery: [409, "This account has no recovery that is still waiting."],
  not_disputable: [409, "This passkey has nothing to dispute, or has disputed already."],
  dispute_open: [409, "This account has an open dispute. Resolve that first."],
  dispute_closed: [409, "This dispute is already resolved."],
  merge_stands: [409, "The disputed account was merged into another. Reverse that merge first."],
} as const;
