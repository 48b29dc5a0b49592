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
    advice: "It behaved as a copy would, so the sign-in was refused. Check that its owner replaces it.",
  },
  recovery_disputed: {
    title: "A removed passkey disputes its removal",
    advice:
      "The account may have been taken over, or the passkey may be on a stolen device. It stays suspended until an admin resolves the dispute.",
  },
  dispute_break_glass: {
    title: "A dispute was resolved from the command line",
    advice: "No second operator was involved. Check that someone who may do so ran the command.",
  },
  many_access_resets: {
    title: "One operator or key reset access many times in a day",
    advice: "A reset code hands an account to whoever holds it. Check that a customer asked for each one.",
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
  writes_refused: {
    title: "The database took no writes for a while",
    advice:
      "It was read-only or its disk was full, so nobody could sign in and no email was sent. It has recovered. Unless this was a failover, check its free space.",
  },
  webhook_gone: {
    title: "A webhook endpoint was paused",
    advice:
      "Its receiver answered 410 Gone. Its events are waiting. Correct its URL and resume it, or delete it.",
  },
  job_cut_short: {
    title: "A job keeps being cut short",
    advice:
      "Its worker died or lost the database in the middle of it, time after time. The job may be the cause: look for a server that runs out of memory.",
  },
  merge_many_failed_tries: {
    title: "A merge has had many wrong codes",
    advice:
      "Someone who holds only one of the two accounts may be guessing. Check the ticket, and cancel if in doubt.",
  },
  many_merges_by_operator: {
    title: "One operator started many merges in a day",
    advice: "Check that each of them has a ticket from the customer.",
  },
  merge_odd_ticket: {
    title: "A merge names a ticket that does not fit the pattern",
    advice: "Check that a customer asked for it, and cancel it if not.",
  },
  merge_failed: {
    title: "A merge or its reversal failed",
    advice: "No data was changed. The merge's page names the cause.",
  },
  merge_rows_withheld: {
    title: "A reversal could not put every row back",
    advice:
      "The merge's page names the tables. The rows stay in keyfold.merge_journal for as long as a merged account is kept.",
  },
  merge_reversal_by_invitee: {
    title: "A merge is being reversed by an admin whom its initiator just invited",
    advice: "A reversal needs a second person. Check that these two operators are not the same one.",
  },
  merge_break_glass: {
    title: "A merge is being reversed without a second operator",
    advice: "The break-glass command was run on the server. Check that someone who may do so ran it.",
  },
  merge_block_overridden: {
    title: "A holder's block of a merge reversal was overridden",
    advice: "The break-glass command was run on the server. Check that someone who may do so ran it.",
  },
} as const;

export type AlertKind = keyof typeof alertKinds;
