export { draftConfig, DraftError } from "@keyfold/host-data/draft/draft-config";
export { printDraft } from "@keyfold/host-data/draft/print-draft";
export { HostDataError } from "@keyfold/host-data/host-data-error";
export { commandLine } from "./base/change";
export { type Config, type ConfigInput, configSchema, defineConfig } from "./base/config/config";
export type { Reason } from "./base/errors/catalogue";
export { classifyError } from "./base/errors/classify-error";
export { describeError } from "./base/errors/describe-error";
export { type ErrorBody, errorBody, logFailure } from "./base/errors/error-body";
export { KeyfoldError, SetupError } from "./base/errors/keyfold-error";
export { secretFingerprint } from "./base/keys/open-keyring";
export { MailError, type Mailer, type OutgoingMail } from "./base/mailer";
export type { RealmName } from "./base/realms";
export { type Context, createContext, type IncomingRequest } from "./base/request/context";
export type { CustomerAction } from "./base/schemas/operator-inputs";
export type { Clock } from "./base/clock";
export type { Log } from "./base/log";
export type { Dependencies, RelyingParty, Services, Site } from "./base/services";
export { createServices } from "./create-services";
export { checkRegistryAtStart } from "./base/tables/registry";
export { type AuditVerification, verifyAuditCommand } from "./flows/oversight/audit-chain/verify-audit";
export { downloadCustomers } from "./flows/support/customers/download-customers";
export { previewMail } from "./flows/oversight/mail/preview-mail";
export { downloadAudit } from "./flows/oversight/audit-log/download-audit";
export type { Rehearsal, RehearsalInput } from "./flows/oversight/data-map/rehearsal";
export { rehearse } from "./flows/oversight/data-map/rehearse";
export { diagnose, type Diagnosis } from "./flows/oversight/doctor/diagnose";
export { downloadExport } from "./flows/privacy/export/download-export";
export { exportToFile } from "./flows/privacy/export/export-to-file";
export { openAppUsers } from "./flows/integration/import/app-users";
export { importBatch } from "./flows/integration/import/import-batch";
export { freeAbandonedJobs, renewEveryMs, renewJobLeases } from "./flows/oversight/housekeeping/job-leases";
export { reportRefusedWrites } from "./flows/oversight/housekeeping/refused-writes";
export { breakGlass } from "./flows/merge/reversal/break-glass";
export { checkForwarded } from "./flows/integration/forward-auth/check-forwarded";
export { continueToApp } from "./flows/integration/forward-auth/return-address";
export { groupCommands } from "./flows/integration/groups/group-commands";
export { clientCommands } from "./flows/integration/oidc/clients/client-commands";
export type { ClientCredentials, ClientView } from "./flows/integration/oidc/clients/schemas";
export { createOidcHandler, oidcRoutes } from "./flows/integration/oidc/handler";
export {
  bootstrapOperator,
  type EnrollmentLink,
  hasOperator,
} from "./flows/oversight/operators/bootstrap-operator";
export { findUserId, showCustomer, typedCustomerAction } from "./flows/support/customers/command-line-tools";
export type { CustomerView } from "./flows/support/customers/get-customer";
export { resolveDisputeByCommand } from "./flows/support/disputes/resolve-by-command";
export { correctEmail } from "./flows/support/ghosts/correct-email";
export { readRevocations, readRevocationsOf } from "./flows/support/replay/read-revocations";
export {
  awaitsReplay,
  replayRevocations,
  type ReplaySummary,
} from "./flows/support/replay/replay-revocations";
export { decodeRevocations, encodeRevocations, type Revocations } from "./flows/support/replay/revocations";
export { clearCustomerLockout } from "./flows/support/recovery-tools/clear-lockout";
export { clearPasskeys } from "./flows/support/recovery-tools/clear-passkeys";
export { resetAccess } from "./flows/support/recovery-tools/reset-access";
export { keyCommands, type KeyView } from "./flows/integration/service-keys/manage-keys";
export { checkSession, type SessionView } from "./flows/sign-in/sessions/get-session";
export { revokeAllSessions } from "./flows/sign-in/sessions/revoke-all-sessions";
export type { Member } from "./flows/oversight/team/list-team";
export { type TeamArguments, teamCommands } from "./flows/oversight/team/team-commands";
export { ensureEndpoint } from "./flows/integration/webhooks/ensure-endpoint";
export { storeSessionSettings } from "./identity/sessions/store-session-settings";
export { createTaskList, cronItems } from "./jobs";
export { callProcedure, proceduresByName } from "./rest/call-procedure";
export { callRoute, type RestCall } from "./rest/call-route";
export { openApiDocument } from "./rest/openapi";
export type { ProcedureInfo } from "./rest/procedures";
export { restRoutes } from "./rest/routes";
export { type AppRouter, appRouter } from "./router";
export { noteLinksWork } from "./flows/merge/reversal/extend-holds";
export { noteLinksEveryMs } from "./flows/merge/reversal-hold";
