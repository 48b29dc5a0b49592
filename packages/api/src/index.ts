export { commandLine } from "./core/change";
export { type Config, type ConfigInput, configSchema, defineConfig } from "./core/config";
export type { Reason } from "./core/errors/catalogue";
export { classifyError } from "./core/errors/classify-error";
export { describeError } from "./core/errors/describe-error";
export { type ErrorBody, errorBody, logFailure } from "./core/errors/error-body";
export { KeyfoldError, SetupError } from "./core/errors/keyfold-error";
export { secretFingerprint } from "./core/keys/open-keyring";
export { MailError, type Mailer, type OutgoingMail } from "./core/mail/mailer";
export type { RealmName } from "./core/realms";
export { type Context, createContext, type IncomingRequest } from "./core/request/context";
export type { CustomerAction } from "./core/schemas/operator-inputs";
export {
  type Clock,
  createServices,
  type Dependencies,
  type Log,
  type RelyingParty,
  type Services,
  type Site,
} from "./core/services";
export { checkRegistryAtStart } from "./core/tables/registry";
export { type AuditVerification, verifyAuditCommand } from "./flows/audit-chain/verify-audit";
export { downloadAudit } from "./flows/audit-log/download-audit";
export { diagnose, type Diagnosis } from "./flows/doctor/diagnose";
export { downloadExport } from "./flows/export/download-export";
export { exportToFile } from "./flows/export/export-to-file";
export { importBatch } from "./flows/import/import-batch";
export { freeAbandonedJobs, renewEveryMs, renewJobLeases } from "./flows/housekeeping/job-leases";
export { breakGlass } from "./flows/merge/reversal/break-glass";
export { checkForwarded } from "./flows/forward-auth/check-forwarded";
export { continueToApp } from "./flows/forward-auth/return-address";
export { clientCommands } from "./flows/oidc/clients/client-commands";
export type { ClientCredentials, ClientView } from "./flows/oidc/clients/schemas";
export { createOidcHandler, oidcRoutes } from "./flows/oidc/handler";
export {
  bootstrapOperator,
  type EnrollmentLink,
  hasOperator,
} from "./flows/operator-auth/bootstrap-operator";
export { showCustomer, typedCustomerAction } from "./flows/customers/command-line-tools";
export type { CustomerView } from "./flows/customers/get-customer";
export { clearCustomerLockout } from "./flows/recovery-tools/clear-lockout";
export { clearPasskeys } from "./flows/recovery-tools/clear-passkeys";
export { resetAccess } from "./flows/recovery-tools/reset-access";
export { keyCommands, type KeyView } from "./flows/service-keys/manage-keys";
export { checkSession, type SessionView } from "./flows/sessions/get-session";
export { revokeAllSessions } from "./flows/sessions/revoke-all-sessions";
export type { Member } from "./flows/team/list-team";
export { type TeamArguments, teamCommands } from "./flows/team/team-commands";
export { ensureEndpoint } from "./flows/webhooks/ensure-endpoint";
export { createTaskList, cronItems } from "./jobs";
export { callProcedure, proceduresByName } from "./rest/call-procedure";
export { callRoute, type RestCall } from "./rest/call-route";
export { openApiDocument } from "./rest/openapi";
export type { ProcedureInfo } from "./rest/procedures";
export { restRoutes } from "./rest/routes";
export { type AppRouter, appRouter } from "./router";
