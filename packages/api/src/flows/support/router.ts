import { editCustomer } from "./customers/edit-customer";
import { endCustomerSession, endCustomerSessions } from "./customers/end-customer-sessions";
import { getCustomer } from "./customers/get-customer";
import { listCustomers } from "./customers/list-customers";
import { sendResetLink } from "./customers/send-reset-link";
import { reinstateCustomer, suspendCustomer } from "./customers/suspend-customer";
import { checkGhostProcedure } from "./ghosts/check-ghost";
import { correctEmailProcedure } from "./ghosts/correct-email";
import { listGhosts } from "./ghosts/list-ghosts";
import { resetGhostProcedure } from "./ghosts/reset-ghost";
import { createInvitation } from "./invitations/create-invitation";
import { createManyInvitations } from "./invitations/create-many-invitations";
import { listInvitations } from "./invitations/list-invitations";
import { resendInvitation, revokeInvitation } from "./invitations/manage-invitation";
import { clearLockoutProcedure } from "./recovery-tools/clear-lockout";
import { clearPasskeysProcedure } from "./recovery-tools/clear-passkeys";
import { removeCustomerPasskey } from "./recovery-tools/remove-passkey";
import { resetAccessProcedure } from "./recovery-tools/reset-access";
import { acceptInvitation, beginAcceptingInvitation } from "./invitations/accept-invitation";
import { previewInvitation } from "./invitations/preview-invitation";
import { requestInvitationLink } from "./invitations/request-invitation-link";
import { checkLink } from "./tokens/check-link";
import { wasLinkUsed } from "./tokens/watch-link";
import { getOverview } from "./overview/get-overview";
import { invalidateToken } from "./tokens/invalidate-token";
import { listTokens } from "./tokens/list-tokens";
import { disputeRemoval } from "./disputes/open-dispute";
import { getDispute, listDisputes } from "./disputes/read-disputes";
import { resolveDisputeProcedure } from "./disputes/resolve-dispute";
import { undoEmailChange } from "./disputes/undo-email";

/** The part of `auth.*` that follows an invitation or another emailed link. */
export const linkRoutes = {
  link: { check: checkLink, wasUsed: wasLinkUsed },
  invite: {
    preview: previewInvitation,
    options: beginAcceptingInvitation,
    accept: acceptInvitation,
    resend: requestInvitationLink,
  },
};

/** The parts of `auth.email` and `auth.recovery` by which an owner takes an account back. */
export const takeBackRoutes = { undo: undoEmailChange, dispute: disputeRemoval };

/** The part of `operator.*` that gets a customer in. */
export const supportRoutes = {
  overview: getOverview,
  tokens: { list: listTokens, invalidate: invalidateToken },
  customers: {
    list: listCustomers,
    get: getCustomer,
    update: editCustomer,
    removePasskey: removeCustomerPasskey,
    revokeSession: endCustomerSession,
    clearLockout: clearLockoutProcedure,
    clearPasskeys: clearPasskeysProcedure,
    resetAccess: resetAccessProcedure,
    sendResetLink,
    correctEmail: correctEmailProcedure,
    revokeSessions: endCustomerSessions,
    suspend: suspendCustomer,
    reinstate: reinstateCustomer,
  },
  disputes: { list: listDisputes, get: getDispute, resolve: resolveDisputeProcedure },
  invitations: {
    list: listInvitations,
    create: createInvitation,
    createMany: createManyInvitations,
    resend: resendInvitation,
    revoke: revokeInvitation,
  },
  ghost: { check: checkGhostProcedure, list: listGhosts, reset: resetGhostProcedure },
};
