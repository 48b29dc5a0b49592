import type { Reason } from "@keyfold/api/router";

/** Where the server's own sentence would not suit an operator. */
export const reasons: Partial<Record<Reason, string>> = {
  unknown_passkey:
    "This passkey does not belong to an operator. A customer’s passkey cannot open the console.",
  account_suspended: "Your access to the console is switched off. Ask a superadmin.",
  forbidden: "Your role does not allow this.",
  step_up_required: "Nothing was changed, because you did not confirm with your passkey.",
};
