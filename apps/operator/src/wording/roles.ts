import type { Role } from "../session";

export const roles: Record<Role, string> = {
  auditor: "Auditor",
  support: "Support",
  admin: "Admin",
  superadmin: "Superadmin",
};
