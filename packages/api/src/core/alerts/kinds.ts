/** What each alert means, and what to do about it. Stored alerts name their kind, so none may be renamed. */
export const alertKinds = {
  token_tried_often: {
    title: "A dead link was tried many times",
    advice:
      "A mail scanner may be at work, or someone who holds a copy of the link. Check the account's history.",
  },
  many_tokens_for_account: {
    title: "One account has many live links",
    advice: "Its owner may not be getting the mail, or someone else may be asking for it.",
  },
  many_tokens_from_network: {
    title: "One network asked for many links",
    advice: "Someone may be working through a list of addresses. Look at the token list.",
  },
  possible_clone: {
    title: "A passkey may have been cloned",
    advice: "Its counter failed to rise, and the sign-in was refused. Ask the owner to replace the passkey.",
  },
  audit_tampering: {
    title: "The audit log may have been tampered with",
    advice:
      "Its chain was altered, or a row claims a time at which it cannot have been written. Verify the log, and find out who can write to the database.",
  },
  purge_failed: {
    title: "An account could not be erased",
    advice:
      "Nothing of it was deleted, and the purge is retried every hour. The privacy requests page names the cause.",
  },
  export_failed: {
    title: "A customer's export could not be built",
    advice: "The privacy requests page names the cause. Put it right, then retry the request there.",
  },
  retention_failed: {
    title: "Some data is being kept past its period",
    advice: "The hourly job could not delete it, and will go on trying. The alert names the cause.",
  },
} as const;

export type AlertKind = keyof typeof alertKinds;
