import type { ReactNode } from "react";
import { mutate } from "../calls/procedures";
import { type KeyfoldError, needsSupport } from "../errors/keyfold-error";
import { useAttempt } from "../forms/use-attempt";
import { useWording } from "../forms/wording";
import { useKeyfoldPage } from "./addresses";
import { useShared } from "./shared-state";

interface RemedyProps {
  error: KeyfoldError;
  /** What was typed in the form, which may be nothing. */
  email: string;
  returnTo: string | undefined;
  onMailed: (email: string) => void;
}

/** The way out of a failed sign-in. Whatever needs more than one press is done on Keyfold's own pages. */
export function SignInRemedy({ error: { reason, data }, email, returnTo, onMailed }: RemedyProps): ReactNode {
  const { client, info } = useShared();
  const { signIn: words } = useWording().words;
  const resend = useAttempt();
  const [path, label] = data.disputable
    ? ["/sign-in", words.review]
    : reason === "email_not_verified"
      ? ["/verify-email", words.resend]
      : ["/recover", words.recover];
  const href = useKeyfoldPage(path, returnTo);

  if (needsSupport(reason) && info?.supportUrl)
    return (
      <a className="kf-button" href={info.supportUrl} target="_blank" rel="noreferrer">
        {words.contactSupport}
      </a>
    );
  if (!["email_not_verified", "unknown_passkey", "locked_out"].includes(reason)) return null;
  if (reason !== "email_not_verified" || !email || resend.error)
    return (
      <a className="kf-button" href={href}>
        {label}
      </a>
    );
  const send = (): Promise<void> =>
    mutate(client.url, "auth.email.resend", { email }).then(() => onMailed(email));
  return (
    <button
      className="kf-button"
      type="button"
      aria-disabled={resend.isPending || undefined}
      onClick={() => resend.run(send)}
    >
      {label}
    </button>
  );
}
