export const oversightReasons = {
  operator_exists: [409, "This email address is already on the team."],
  operator_disabled: [409, "This operator is disabled. Enable them first."],
  last_superadmin: [409, "The last superadmin who can sign in cannot be disabled or given a lesser role."],
  own_access: [409, "Ask another superadmin to re-invite you, or use the command line on the server."],
  token_not_active: [409, "This token has already expired, been used or been revoked."],
  token_protected: [
    409,
    "This link is its owner's only way to stop an erasure, so it cannot be invalidated.",
  ],
  mail_not_failed: [409, "This email is no longer listed as failed."],
  mail_link_dead: [409, "The link in this email no longer works, so a new one has to be sent instead."],
  alert_acknowledged: [409, "This alert has already been acknowledged."],
} as const;
