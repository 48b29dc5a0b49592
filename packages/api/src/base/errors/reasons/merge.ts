export const mergeReasons = {
  four_eyes_required: [403, "A merge must be reversed by someone other than the operator who started it."],
  primary_only: [403, "Only the holder of the account that stays can choose."],
  not_mergeable: [409, "These accounts cannot be merged."],
  merge_not_open: [409, "This merge is no longer waiting for codes."],
  merge_swapped: [409, "Support has changed which account stays. Look again before you continue."],
  code_used: [409, "That code has already been used."],
  code_exhausted: [409, "That code was tried too often. Ask support to send a new one."],
  already_swapped: [409, "The accounts of a merge can be swapped only once."],
  too_many_resends: [409, "This merge has had all its resends. Cancel it and start again."],
  not_reversible: [409, "Only a completed merge can be reversed."],
  reversal_window_closed: [409, "The time in which this merge could be reversed has passed."],
} as const;
