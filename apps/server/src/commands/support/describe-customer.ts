import type { CustomerView } from "@keyfold/api";

type Finding = CustomerView["diagnosis"][number];

const meanings: Record<Finding["problem"], string> = {
  merged: "The account was merged into another, which its passkeys now open.",
  erasing: "The account is closed, and waits to be erased.",
  suspended: "The account is suspended.",
  disputed:
    "A removed passkey disputes its removal. Resolve that in the console, or with keyfold user resolve-dispute.",
  recovery_pending: "A recovery is in its waiting period, and its new passkey does not work yet.",
  locked: "Too many failed passkey tries have locked sign-in.",
  code_locked: "Too many wrong reset codes have locked code entry.",
  ghost: "Enrolment never finished, and the account holds nothing.",
  mid_enrollment: "The account is minutes old, and its owner may still be enrolling.",
  no_passkey: "The account has no passkey.",
  unverified: "The address is not verified.",
  mail_bouncing: "The last mail to this address failed.",
  restricted: "After a recovery, it cannot change its address, export, erase or merge.",
};

const remedies: Record<NonNullable<Finding["remedy"]>, string> = {
  clearLockout: "Lift the lock with keyfold user clear-lockout.",
  resetAccess: "Get a code to pass on by phone with keyfold user reset-access.",
  correctEmail: "If the email address is wrong, replace it with keyfold user correct-email.",
  reinstate: "Reinstate it in the console.",
  ghostReset: "Reset the ghost in the console.",
  sendResetLink: "Send a reset link from the console.",
};

function describeFinding({ problem, remedy, until }: Finding): string[] {
  return [
    `Problem:  ${problem}${until ? ` until ${until}` : ""}${remedy ? ` (remedy: ${remedy})` : ""}`,
    `          ${meanings[problem]}${remedy ? ` ${remedies[remedy]}` : ""}`,
  ];
}

export function describeCustomer({ id, email, status, passkeys, sessions, diagnosis }: CustomerView): string {
  const problems = diagnosis.flatMap(describeFinding);
  return [
    `Id:       ${id}`,
    `Address:  ${email}`,
    `Status:   ${status}`,
    `Passkeys: ${passkeys.length}`,
    `Sessions: ${sessions.length}`,
    ...(problems.length > 0 ? problems : ["Nothing keeps this customer from signing in."]),
  ].join("\n");
}
