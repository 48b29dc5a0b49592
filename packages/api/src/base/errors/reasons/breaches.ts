export const breachReasons = {
  verification_running: [409, "The audit log is already being verified. Try again when that has finished."],
  authority_already_told: [409, "The authority is already marked as told."],
  breach_incomplete: [409, "The record lacks something that the mail to customers must say."],
  preview_outdated: [409, "The mail or its recipients have changed since the preview. Look at it again."],
  nobody_to_mail: [409, "No affected customer is left to mail."],
  breach_mail_running: [409, "Mail about this breach is still going out."],
} as const;
