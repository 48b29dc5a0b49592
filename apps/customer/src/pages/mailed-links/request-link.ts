import { api } from "../../api";

export type LinkPurpose = "verification" | "recovery";

export function requestLink(purpose: LinkPurpose, email: string): Promise<unknown> {
  return (purpose === "recovery" ? api.auth.recovery.start : api.auth.email.resend).mutate({ email });
}
