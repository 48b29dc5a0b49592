export const customers = {
  title: "Customers",
  description: "Everyone who has an account, newest first.",
  search: "Search by address, name or ID",
  columns: { customer: "Customer", status: "Status", passkeys: "Passkeys", joined: "Joined" },
  statuses: {
    active: "Active",
    unverified: "Unverified",
    noPasskey: "No passkey",
    suspended: "Suspended",
    erasing: "Being erased",
    erased: "Erased",
    merged: "Merged",
  },
  empty: { title: "No customers yet", body: "People appear here as soon as they sign up." },
};
