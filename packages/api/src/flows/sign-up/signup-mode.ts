import { KeyfoldError } from "../../core/errors/keyfold-error";
import type { Flags } from "../../core/flags/schema";

export function requireSignupOpenTo({ signup, signup_allowlist: allowlist }: Flags, email: string): void {
  if (signup === "closed") throw new KeyfoldError("signup_closed");
  if (signup === "invite") throw new KeyfoldError("invitation_required");
  const domain = email.slice(email.indexOf("@") + 1);
  if (signup === "allowlist" && !allowlist.includes(email) && !allowlist.includes(domain))
    throw new KeyfoldError("signup_not_allowed");
}
