import { isolate } from "@keyfold/ui";

export const privacy = {
  title: "Privacy requests",
  description: "Every export and erasure, with its legal deadline of one month.",
  columns: {
    customer: "Customer",
    request: "Request",
    status: "Status",
    deadline: "Deadline",
    actions: "Actions",
  },
  kind: "Request",
  kinds: { export: "Export", erasure: "Erasure" },
  state: "Status",
  states: { open: "Open", attention: "Needs attention", finished: "Finished" },
  statuses: {
    building: "Building",
    ready: "Ready",
    expired: "Done, file deleted",
    failed: "Failed",
    cancelled: "Cancelled",
    scheduled: "Account closed",
    erased: "Erased",
  },
  channels: { app: "In the app", letter: "By letter", email: "By email", other: "Another way" },
  filedBy: (name: string): string => `Filed by ${isolate(name)}`,
  erasedCustomer: "Erased account",
  failing: "Failing",
  unmapped: {
    summary: (count: number): string =>
      `${count} unmapped ${count === 1 ? "table was" : "tables were"} not covered`,
    advice: "Check them for this person’s data, then declare or ignore them in the config.",
  },
  purgeOn: (date: string): string => `Erases on ${date}`,
  overdue: "Overdue",
  endedOn: (date: string): string => `Closed ${date}`,
  empty: {
    title: "No privacy requests yet",
    body: "Exports and erasures appear here as customers ask for them.",
  },
  tableProblems: {
    title: "No account can be erased until this is fixed",
    remedy: "Run keyfold doctor on the server for a declaration to paste.",
  },
  retry: {
    action: "Retry",
    label: (email: string): string => `Retry the request of ${email}`,
    done: "It is being tried again.",
  },
  cancel: {
    button: "Cancel",
    label: (email: string): string => `Cancel the erasure of ${email}`,
    title: "Cancel this erasure",
    effects: [
      "The account is put back as it was, and nothing is erased.",
      "Its owner is notified by email. Do this only if they asked for it, or if the request was filed by mistake.",
    ],
    action: "Keep the account",
    dismissal: "Go back",
    done: "The erasure is cancelled.",
  },
  file: {
    button: "File a request",
    title: "File a privacy request",
    description: "For one that came by letter or email. Make sure first that it is from the account’s owner.",
    customer: "Customer",
    customerHint: "Their full email address, or their ID.",
    noMatch: "No account has this email address or ID.",
    channel: "It came",
    received: "Received on",
    receivedHint: "The month counts from this day.",
    effects: {
      export: [
        "A copy of the customer’s data is built, and they are notified by email.",
        "Only they can download it, after signing in.",
      ],
      erasure: [
        "The account closes at once, and every device is signed out.",
        "Its owner is emailed a link to cancel it. When the cooling period ends, the account is erased permanently.",
      ],
    },
    action: { export: "Build the export", erasure: "Close and erase" },
    done: (deadline: string): string => `The request is filed. Its deadline is ${deadline}.`,
  },
};
