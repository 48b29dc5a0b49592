import { endCustomerSessions } from "../flows/customers/end-customer-sessions";
import { getCustomer } from "../flows/customers/get-customer";
import { listCustomers } from "../flows/customers/list-customers";
import { sendResetLink } from "../flows/customers/send-reset-link";
import { reinstateCustomer, suspendCustomer } from "../flows/customers/suspend-customer";
import { checkGhostProcedure } from "../flows/ghosts/check-ghost";
import { listGhosts } from "../flows/ghosts/list-ghosts";
import { resetGhostProcedure } from "../flows/ghosts/reset-ghost";
import { createInvitation } from "../flows/invitations/create-invitation";
import { createManyInvitations } from "../flows/invitations/create-many-invitations";
import { listInvitations } from "../flows/invitations/list-invitations";
import { resendInvitation, revokeInvitation } from "../flows/invitations/manage-invitation";
import { clearLockoutProcedure } from "../flows/recovery-tools/clear-lockout";
import { clearPasskeysProcedure } from "../flows/recovery-tools/clear-passkeys";
import { resetAccessProcedure } from "../flows/recovery-tools/reset-access";

/** The part of `operator.*` that gets a customer in. */
export const supportRoutes = {
  customers: {
    list: listCustomers,
    get: getCustomer,
    clearLockout: clearLockoutProcedure,
    clearPasskeys: clearPasskeysProcedure,
    resetAccess: resetAccessProcedure,
    sendResetLink,
    revokeSessions: endCustomerSessions,
    suspend: suspendCustomer,
    reinstate: reinstateCustomer,
  },
  invitations: {
    list: listInvitations,
    create: createInvitation,
    createMany: createManyInvitations,
    resend: resendInvitation,
    revoke: revokeInvitation,
  },
  ghost: { check: checkGhostProcedure, list: listGhosts, reset: resetGhostProcedure },
};
