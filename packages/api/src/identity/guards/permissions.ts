import type { Operator } from "@keyfold/db";

const auditor = [
  "overview:read",
  "customers:read",
  "merges:read",
  "tokens:read",
  "audit:read",
  "alerts:read",
] as const;

const support = [
  ...auditor,
  "customers:invite",
  "customers:edit",
  "customers:send-reset-link",
  "customers:revoke-sessions",
  "customers:merge:initiate",
  "customers:merge:cancel",
  "customers:merge:swap-primary",
  "customers:merge:resend",
  "tokens:invalidate",
  "mail:retry",
] as const;

const admin = [
  ...support,
  "customers:clear-lockout",
  "customers:clear-passkeys",
  "customers:reset-access",
  "customers:suspend",
  "customers:set-role",
  "customers:export",
  "customers:resolve-dispute",
  "customers:merge:reverse",
  "privacy:manage",
  "breaches:manage",
  "alerts:manage",
  "groups:manage",
] as const;

const superadmin = [
  ...admin,
  "customers:ghost-reset",
  "customers:import",
  "team:manage",
  "flags:manage",
  "keys:manage",
  "webhooks:manage",
  "clients:manage",
] as const;

export const permissions = superadmin;
export type Permission = (typeof permissions)[number];

const byRole: Record<Operator["role"], readonly Permission[]> = { auditor, support, admin, superadmin };

export function permissionsOf(role: string): readonly Permission[] {
  return Object.hasOwn(byRole, role) ? byRole[role as Operator["role"]] : [];
}
