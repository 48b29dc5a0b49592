export const breachReasons = {
  verification_running: [409, "The audit log is already being verified. Try again when that has finished."],
  authority_already_told: [409, "The breach is already marked as reported to the authority."],
  breach_incomplete: [409, "The record lacks something that the email to customers must say."],
  preview_outdated: [409, "The email or its recipients have changed since the preview. Look at it again."],
  nobody_to_mail: [409, "No affected customer is left to email."],
  breach_mail_running: [409, "Emails about this breach are still being sent."],
} as const;
