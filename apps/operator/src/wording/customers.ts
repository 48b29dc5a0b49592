import { isolate } from "@keyfold/ui";

export const customers = {
  title: "Customers",
  description: "Everyone who has an account, newest first.",
  search: "Search by address, name or ID",
  columns: { customer: "Customer", status: "Status", passkeys: "Passkeys", joined: "Joined" },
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
