import { KeyfoldError } from "../../../base/errors/keyfold-error";
import type { Flags } from "../../../base/config/flags";

/** A mail server may relay `a%b.example@domain`, `b.example!a@domain` or an encoded word out of the domain. */
const routesElsewhere = /[%!]|=\?/;

function isListed(allowlist: string[], email: string): boolean {
  const domain = email.slice(email.indexOf("@") + 1);
  return allowlist.includes(email) || (allowlist.includes(domain) && !routesElsewhere.test(email));
}

export function requireSignupOpenTo({ signup, signup_allowlist: allowlist }: Flags, email: string): void {
  if (signup === "closed") throw new KeyfoldError("signup_closed");
  if (signup === "invite") throw new KeyfoldError("invitation_required");
  if (signup === "allowlist" && !isListed(allowlist, email)) throw new KeyfoldError("signup_not_allowed");
}
