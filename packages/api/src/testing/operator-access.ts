import type { Operator } from "@keyfold/db";

type Role = Operator["role"];

const everyRole: Role[] = ["auditor", "support", "admin", "superadmin"];
const supportUp: Role[] = ["support", "admin", "superadmin"];
const adminUp: Role[] = ["admin", "superadmin"];
const superadmin: Role[] = ["superadmin"];

/**
 * Who may call each `operator.*` procedure. It is written out, not derived from the permissions, so that a change to
 * either must be made twice. "anyone" needs no session, and is for the steps that lead to one.
 */
export const operatorAccess: Record<string, Role[] | "anyone"> = {
  "auth.enrollOptions": "anyone",
  "auth.enroll": "anyone",
  "auth.loginOptions": "anyone",
  "auth.login": "anyone",
  "auth.apiToken": "anyone",
  "auth.logout": "anyone",
  "auth.session": everyRole,
  "credentials.list": everyRole,
  "credentials.addOptions": everyRole,
  "credentials.addVerify": everyRole,
  "credentials.rename": everyRole,
  "credentials.remove": everyRole,
  "auth.stepUpOptions": everyRole,
  "auth.stepUp": everyRole,

  overview: everyRole,

  "customers.list": everyRole,
  "customers.get": everyRole,
  "setup.get": superadmin,
  "setup.hide": superadmin,
  "mail.sendTest": supportUp,
  "mail.previews": everyRole,
  "customers.update": supportUp,
  "customers.revokeSession": supportUp,
  "customers.removePasskey": adminUp,
  "customers.sendResetLink": supportUp,
  "customers.revokeSessions": supportUp,
  "customers.clearLockout": adminUp,
  "customers.clearPasskeys": adminUp,
  "customers.resetAccess": adminUp,
  "customers.correctEmail": adminUp,
  "customers.suspend": adminUp,
  "customers.reinstate": adminUp,

  "disputes.list": everyRole,
  "disputes.get": everyRole,
  "disputes.resolve": adminUp,
  "invitations.list": everyRole,
  "invitations.create": supportUp,
  "invitations.createMany": supportUp,
  "invitations.resend": supportUp,
  "invitations.revoke": supportUp,

  "import.users": superadmin,

  "ghost.check": everyRole,
  "ghost.list": everyRole,
  "ghost.reset": superadmin,

  "merges.preview": everyRole,
  "merges.get": everyRole,
  "merges.list": everyRole,
  "merges.requests": everyRole,
  "merges.declineRequest": supportUp,
  "merges.initiate": supportUp,
  "merges.swapPrimary": supportUp,
  "merges.resendCode": supportUp,
  "merges.cancel": supportUp,
  "merges.requestReversal": adminUp,

  "tokens.list": everyRole,
  "tokens.invalidate": supportUp,

  "mail.list": everyRole,
  "mail.retry": supportUp,
  "mail.retryAll": supportUp,
  "mail.dismiss": supportUp,

  "audit.list": everyRole,
  "audit.actions": everyRole,
  "audit.verify": everyRole,

  "breaches.notify": adminUp,
  "breaches.list": adminUp,
  "breaches.get": adminUp,
  "breaches.customers": adminUp,
  "breaches.update": adminUp,
  "breaches.markAuthorityTold": adminUp,
  "breaches.previewMail": adminUp,
  "breaches.mailCustomers": adminUp,

  "alerts.list": everyRole,
  "alerts.acknowledge": adminUp,

  "dataMap.get": everyRole,
  "dataMap.rehearse": adminUp,

  "privacy.list": adminUp,
  "privacy.tableProblems": adminUp,
  "privacy.file": adminUp,
  "privacy.retry": adminUp,
  "privacy.cancel": adminUp,

  "team.list": superadmin,
  "team.invite": superadmin,
  "team.reinvite": superadmin,
  "team.setRole": superadmin,
  "team.disable": superadmin,
  "team.enable": superadmin,

  "flags.list": superadmin,
  "flags.set": superadmin,
  "flags.reset": superadmin,

  "keys.list": superadmin,
  "keys.create": superadmin,
  "keys.revoke": superadmin,

  "clients.list": superadmin,
  "clients.create": superadmin,
  "clients.update": superadmin,
  "clients.delete": superadmin,
  "clients.rotateSecret": superadmin,
  "clients.signingKeys": superadmin,
  "clients.rotateSigningKeys": superadmin,

  "groups.list": everyRole,
  "groups.members": everyRole,
  "groups.create": adminUp,
  "groups.update": adminUp,
  "groups.delete": adminUp,
  "groups.add": adminUp,
  "groups.remove": adminUp,

  "webhooks.list": superadmin,
  "webhooks.create": superadmin,
  "webhooks.update": superadmin,
  "webhooks.rotateSecret": superadmin,
  "webhooks.test": superadmin,
  "webhooks.delete": superadmin,
  "webhooks.deliveries": superadmin,
  "webhooks.replay": superadmin,
  "webhooks.replayUndelivered": superadmin,
};
