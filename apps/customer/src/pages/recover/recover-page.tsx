import { Link, useSearch } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";
import { AskForLink } from "../mailed-links/ask-for-link";
import { useLinkToken } from "../mailed-links/use-link-token";
import { SignInForm } from "../sign-in/sign-in-form";
import { RecoverByLink } from "./recover-by-link";

/** A passkey on a phone signs in on any device, and unlike a recovery it removes nothing. */
function PhoneFirst(): ReactNode {
  const { phone: words } = useMessages().recover;
  const { next } = useSearch({ from: "__root__" });
  return (
    <>
      <h2 className="-mb-4 font-semibold">{words.title}</h2>
      <p className="text-muted">{words.body}</p>
      <SignInForm next={next} phoneAction={words.action} />
      <h2 className="mt-1 -mb-4 border-t pt-5 font-semibold">{words.otherwise}</h2>
    </>
  );
}

export default function RecoverPage(): ReactNode {
  const { resetCode } = useMessages();
  const token = useLinkToken();
  if (token) return <RecoverByLink key={token} token={token} />;
  return (
    <AskForLink purpose="recovery" lead={<PhoneFirst />}>
      <Link to="/recover/code" className="link self-center">
        {resetCode.offer}
      </Link>
    </AskForLink>
  );
}
