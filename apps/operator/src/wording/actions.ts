export const actions = {
  effects: "What will happen",
  reason: "Reason",
  reasonHint: "Kept in the audit log. Name the ticket, and leave out personal details.",
  chooseOne: "Choose at least one.",
  auditRow: "View in the audit log",
  shownOnce: "Copy it now: it is shown only once.",
  done: "Done",
};
