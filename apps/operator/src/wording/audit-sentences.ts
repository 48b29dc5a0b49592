/**
 * Who did what to whom, for each audit action. `{actor}` and `{target}` become names, and any other placeholder takes
 * its value from the row's context. An action that is missing here is still shown, under its own name.
 */
export const auditSentences: Partial<Record<string, string>> = {
  "user.register": "{target} signed up",
  "user.register_refused": "{actor} tried to sign up with the address of {target}",
  "user.register_replaced": "A new sign-up replaced the unverified one of {target}",
  "user.email_verified": "{target} verified their address",
  "user.credentials_reset": "{target} recovered their account with a new passkey",
  "user.locked_out": "{target} was locked out after too many failed tries",

  "user.name_changed": "{target} changed their name",
  "user.email_change_requested": "{target} asked to change their address",
  "user.email_change_cancelled": "{target} withdrew a change of address",
  "user.email_changed": "{target} changed their address",
  "user.erasure_requested": "{actor} closed the account of {target}, to be erased",
  "user.erasure_cancelled": "{actor} cancelled the erasure of {target}",
  "user.erased": "{actor} purged {target}",
  "export.requested": "{actor} asked for an export of {target}",
  "export.ready": "{actor} built an export of {target}",
  "export.failed": "An export of {target} could not be built",
  "export.downloaded": "{actor} downloaded their export",
  "privacy.request_filed": "{actor} filed an {kind} request for {target}",
  "privacy.request_retried": "{actor} retried a privacy request of {target}",
  "privacy.purge_failed": "The purge of {target} failed",
  "retention.applied": "{actor} deleted rows past their retention ({deleted})",

  "session.issue": "{actor} signed in",
  "session.refused": "A passkey of {target} was refused",
  "session.step_up": "{actor} confirmed with a passkey",
  "session.api_token": "{actor} got an API token",
  "session.logout": "{actor} signed out",
  "session.revoke": "{actor} signed out one of their devices",
  "session.revoke_others": "{actor} signed out their other devices",

  "passkey.add": "{actor} added a passkey",
  "passkey.rename": "{actor} renamed a passkey",
  "passkey.remove": "{actor} removed a passkey",
  "passkey.backup_changed": "A passkey of {target} changed its backup state",
  "passkey.clone_suspected": "A passkey of {target} may have been cloned",

  "token.refused": "{actor} tried {target} that no longer works",
  "token.invalidate": "{actor} invalidated a token for {target}",
  "token.pruned": "{actor} deleted expired tokens ({deleted})",

  "mail.failed": "A mail to {target} failed for good",
  "mail.retry": "{actor} retried a failed mail to {target}",
  "mail.dismiss": "{actor} dismissed a failed mail to {target}",

  "operator.bootstrap": "{actor} invited {target} as the first superadmin",
  "operator.invite": "{actor} invited {target} to the team as {role}",
  "operator.reinvite": "{actor} sent {target} a new enrolment link",
  "operator.enroll": "{target} created a passkey for the console",
  "operator.set_role": "{actor} changed the role of {target} from {from} to {to}",
  "operator.disable": "{actor} disabled {target}",
  "operator.enable": "{actor} enabled {target}",
  "operator.denied": "{actor} was refused {procedure}",
  "operator.locked_out": "{target} was locked out of the console after too many failed tries",

  "breach.notified": "{actor} recorded {target}",
  "breach.updated": "{actor} updated the record of {target}",
  "breach.reminder": "{actor} reminded whoever is on call of {target}, after {hours} hours",
  "breach.authority_told": "{actor} marked the authority as told of {target}",
  "breach.mail_started": "{actor} started the mail to customers about {target} ({recipients})",
  "breach.mail_finished":
    "{actor} finished the mail to customers about {target} (sent: {sent}, failed: {failed})",
  "session.revoke_all": "{actor} ended sessions (of customers: {customers}, of operators: {operators})",

  "flag.set": "{actor} set {target} to {to}",
  "flag.reset": "{actor} put {target} back to its default",
  "alert.raised": "{actor} raised an alert about {target}",
  "alert.acknowledge": "{actor} acknowledged an alert about {target}",
  "audit.read": "{actor} read the audit log",
  "audit.download": "{actor} downloaded the audit log",
  "audit.verified": "{actor} verified the audit log (problems: {problemCount})",
  "audit.pruned": "{actor} deleted audit rows past their retention",
};
