import { buttonClass } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useAppInfo } from "../app-info";
import { useCoreMessages } from "../messages/catalogue";

// Each opens in a new tab, so that a half-filled form or a link's page stays as it is.
const elsewhere = { target: "_blank", rel: "noreferrer" };

export function HelpLinks({ className = "" }: { className?: string }): ReactNode {
  const { account, signIn } = useCoreMessages();
  const { help: words } = account;
  const { supportUrl, privacyUrl, termsUrl } = useAppInfo();
  const links = [
    [signIn.contactSupport, supportUrl],
    [words.privacy, privacyUrl],
    [words.terms, termsUrl],
  ] as const;
  if (!links.some(([, url]) => url)) return null;
  return (
    <nav
      aria-label={words.label}
      className={`flex flex-wrap justify-center gap-x-5 gap-y-1 text-muted ${className}`}
    >
      {links.map(
        ([label, url]) =>
          url && (
            <a key={label} href={url} {...elsewhere} className="rounded-sm underline underline-offset-2">
              {label}
            </a>
          ),
      )}
    </nav>
  );
}

/** For a screen or a failure whose only way on is support. */
export function ContactSupport({ size = "wide" }: { size?: "wide" | "small" }): ReactNode {
  const { signIn } = useCoreMessages();
  const { supportUrl } = useAppInfo();
  return (
    supportUrl && (
      <a href={supportUrl} {...elsewhere} className={buttonClass({ size })}>
        {signIn.contactSupport}
      </a>
    )
  );
}
