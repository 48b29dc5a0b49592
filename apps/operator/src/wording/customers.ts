import { isolate } from "@keyfold/ui";
import { counted } from "./counts";

export const customers = {
  title: "Customers",
  description: "Everyone who has an account.",
  search: "Search by email, name or ID",
  columns: {
    customer: "Customer",
    status: "Status",
    passkeys: "Passkeys",
    lastSignIn: "Last sign-in",
    joined: "Joined",
  },
  noSignIn: "None on record",
  total: (count: number): string => counted(count, "customer"),
  export: "Export as CSV",
  filters: {
    state: "Status",
    signedIn: "Last sign-in",
    signIns: { recently: "In the last 30 days", earlier: "Over 30 days ago", never: "None on record" },
    role: "Role in your app",
    roles: { user: "User", admin: "Admin" },
    group: "Group",
    sort: "Sort by",
    sorts: {
      newest: "Newest first",
      oldest: "Oldest first",
      name: "Name",
      email: "Email address",
      lastSignIn: "Last sign-in",
    },
  },
  bulk: {
    select: (email: string): string => `Select ${email}`,
    selectPage: "Select this page",
    menu: (count: number): string => `Actions for ${count} selected`,
    appliesTo: (count: number): string =>
      `This applies to ${counted(count, "customer")}. Each gets its own audit row.`,
    progress: "Customers handled",
    done: (count: number, all: number): string => `Done for ${count} of ${counted(all, "customer")}.`,
    skipped: (count: number): string => `${counted(count, "customer")} skipped`,
  },
  statuses: {
    active: "Active",
    lockedOut: "Locked out",
    unverified: "Unverified",
    noPasskey: "No passkey",
    suspended: "Suspended",
    erasing: "Being erased",
    erased: "Erased",
    merged: "Merged",
  },
  matches: "Matching customers",
  noMatch: (search: string): string => `No customer matches “${isolate(search)}”.`,
  onlyInvited: "Someone who was invited has no account until they create a passkey.",
  tryInvitations: "Search the invitations",
  empty: { title: "No customers yet", body: "People appear here as soon as they sign up." },
};
