import type { ReactNode } from "react";
import { api } from "../../api";
import { AskForLink } from "../mailed-links/ask-for-link";
import { InspectedLink } from "../mailed-links/inspected-link";
import { useLinkToken } from "../mailed-links/use-link-token";
import { InviteForm } from "./invite-form";

export default function InvitePage(): ReactNode {
  return (
    <InspectedLink
      inspect={(token) => api.auth.invite.preview.mutate({ token })}
      dead={<AskForLink purpose="invitation" hasExpired={useLinkToken() !== null} />}
    >
      {(link) => <InviteForm {...link} />}
    </InspectedLink>
  );
}
