import type { Outputs } from "../api";

type Token = Outputs["operator"]["tokens"]["list"]["items"][number];

const purposes: Record<Token["purpose"], string> = {
  verify_email: "Verify an email address",
  change_email: "Change of email address",
  recovery: "Recovery",
  reset_link: "Reset link",
  reset_code: "Reset code",
  invitation: "Invitation",
  cancel_erasure: "Cancel an erasure",
  undo_email: "Undo a change of email",
  operator_enrollment: "Operator enrolment",
};

const states: Record<Token["state"], string> = {
  active: "Active",
  consumed: "Used",
  expired: "Expired",
  revoked: "Revoked",
};

export const tokens = {
  title: "Tokens",
  description: "The links and codes that were sent out. Each is listed until a day after it expires.",
  columns: { token: "Sent to", state: "Status", attempts: "Attempts", expires: "Expiry", actions: "Actions" },
  filters: { user: "Customer’s email address or ID", purpose: "Purpose", state: "Status" },
  purposes,
  states,
  expiresSoon: "About to expire",
  issued: (when: string): string => `Issued ${when}`,
  used: (when: string): string => `Used ${when}`,
  onlyOne: "Showing only one token.",
  onlyNetwork: (network: string): string => `Showing only tokens that were requested from ${network}.`,
  showAll: "Show all tokens",
  empty: { title: "No tokens", body: "Links for verification, recovery and invitations will show here." },
  invalidate: {
    action: "Invalidate",
    label: (address: string): string => `Invalidate the token for ${address}`,
    title: "Invalidate this token",
    effects: (address: string, isInvitation: boolean): string[] => [
      `The link or code for ${address} stops working at once.`,
      "Their passkeys, sessions and other links stay as they are.",
      ...(isInvitation
        ? ["They cannot ask for a new link until an operator sends the invitation again."]
        : []),
    ],
    done: "The token no longer works.",
  },
};
