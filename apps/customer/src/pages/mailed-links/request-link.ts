import { api } from "../../api";

const senders = {
  verification: api.auth.email.resend,
  recovery: api.auth.recovery.start,
  invitation: api.auth.invite.resend,
};

export type LinkPurpose = keyof typeof senders;

export function requestLink(purpose: LinkPurpose, email: string): Promise<unknown> {
  return senders[purpose].mutate({ email });
}
