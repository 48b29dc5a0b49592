import {
  AtSign,
  Ban,
  Ghost,
  KeyRound,
  LockOpen,
  LogOut,
  type LucideIcon,
  Mail,
  Phone,
  UserCheck,
} from "lucide-react";
import type { Permission } from "../../../session";
import type { Customer } from "./customer";

interface Tool {
  icon: LucideIcon;
  requires: Permission;
  /** The accounts that the server would accept it for. */
  fits: (customer: Customer) => boolean;
  isDangerous?: boolean;
}

const isActive = ({ status }: Customer): boolean => status === "active";
export const isOpen = ({ status }: Customer): boolean => status === "active" || status === "suspended";
export const isBouncing = ({ diagnosis }: Customer): boolean =>
  diagnosis.some(({ problem }) => problem === "mail_bouncing");
const isSuspended = ({ diagnosis }: Customer): boolean =>
  diagnosis.some(({ problem }) => problem === "suspended");

const table = {
  sendResetLink: { icon: Mail, requires: "customers:send-reset-link", fits: isActive },
  clearLockout: {
    icon: LockOpen,
    requires: "customers:clear-lockout",
    fits: ({ status }) => status !== "merged",
  },
  revokeSessions: { icon: LogOut, requires: "customers:revoke-sessions", fits: isActive },
  reinstate: { icon: UserCheck, requires: "customers:suspend", fits: isSuspended },
  resetAccess: { icon: Phone, requires: "customers:reset-access", fits: isActive, isDangerous: true },
  correctEmail: {
    icon: AtSign,
    requires: "customers:reset-access",
    fits: (customer) => isActive(customer) && !(customer.enrolledAt && customer.emailVerified),
    isDangerous: true,
  },
  clearPasskeys: {
    icon: KeyRound,
    requires: "customers:clear-passkeys",
    fits: isOpen,
    isDangerous: true,
  },
  ghostReset: {
    icon: Ghost,
    requires: "customers:ghost-reset",
    fits: ({ diagnosis }) => diagnosis.some(({ problem }) => problem === "ghost"),
    isDangerous: true,
  },
  suspend: {
    icon: Ban,
    requires: "customers:suspend",
    fits: (customer) => isActive(customer) || (customer.status === "erasing" && !isSuspended(customer)),
    isDangerous: true,
  },
} satisfies Record<string, Tool>;

export type ToolName = keyof typeof table;

/** What an operator can do to a customer, in the order of the menu. */
export const tools: Record<ToolName, Tool> = table;
