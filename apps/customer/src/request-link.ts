import { api } from "./api";

const senders = {
  verification: api.auth.email.resend,
  recovery: api.auth.recovery.start,
  invitation: api.auth.invite.resend,
};

export type LinkPurpose = keyof typeof senders;

/** Returns the id by which to ask whether the link was used. */
export async function requestLink(
  purpose: LinkPurpose,
  email: string,
  watchId: string = crypto.randomUUID(),
): Promise<string> {
  await senders[purpose].mutate({ email, watchId });
  return watchId;
}
