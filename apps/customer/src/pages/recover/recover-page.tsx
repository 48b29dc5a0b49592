import type { ReactNode } from "react";
import { AskForLink } from "../mailed-links/ask-for-link";
import { useLinkToken } from "../mailed-links/use-link-token";
import { RecoverByLink } from "./recover-by-link";

export default function RecoverPage(): ReactNode {
  const token = useLinkToken();
  return token ? <RecoverByLink key={token} token={token} /> : <AskForLink purpose="recovery" />;
}
