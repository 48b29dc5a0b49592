import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";
import { AskForLink } from "../mailed-links/ask-for-link";
import { useLinkToken } from "../mailed-links/use-link-token";
import { RecoverByLink } from "./recover-by-link";

export default function RecoverPage(): ReactNode {
  const { resetCode } = useMessages();
  const token = useLinkToken();
  if (token) return <RecoverByLink key={token} token={token} />;
  return (
    <AskForLink purpose="recovery">
      <Link to="/recover/code" className="link self-center">
        {resetCode.offer}
      </Link>
    </AskForLink>
  );
}
