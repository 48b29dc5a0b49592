import { AuthScreen, Button, EmailField, FailureNotice, Form } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { useLocation, useNavigate, useSearch } from "@tanstack/react-router";
import { LifeBuoy, Mail, TimerOff } from "lucide-react";
import { type ReactNode, useState } from "react";
import { recallNext, rememberNext } from "../../destination";
import { useMessages } from "../../messages/catalogue";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { typedEmail } from "../../typed-email";
import { type LinkPurpose, requestLink } from "../../request-link";

const icons = { verification: Mail, recovery: LifeBuoy, invitation: Mail };

interface AskForLinkProps {
  purpose: LinkPurpose;
  /** The person came by a link that no longer works. */
  hasExpired?: boolean;
  /** A better way, shown above the form in place of the description. */
  lead?: ReactNode;
  /** Another way to the same end, shown under the form. */
  children?: ReactNode;
}

export function AskForLink({ purpose, hasExpired, lead, children }: AskForLinkProps): ReactNode {
  const { mailedLinks: words } = useMessages();
  const { title, description, action } = hasExpired ? words.expired : words.ask[purpose];
  const search = useSearch({ from: "__root__" });
  const navigate = useNavigate();
  const [email, setEmail] = useState(useLocation().state.email || typedEmail());

  const { mutate, isPending, error } = useMutation({
    mutationFn: () => requestLink(purpose, email),
    onSuccess(watchId) {
      const next = hasExpired ? recallNext() : search.next;
      rememberNext(next);
      return navigate({ to: "/check-email", search: { next }, state: { email, mailed: purpose, watchId } });
    },
  });

  return (
    <AuthScreen
      icon={hasExpired ? TimerOff : icons[purpose]}
      tone={hasExpired ? "warning" : "accent"}
      title={title}
      description={!lead && description}
      footer={<BackToSignIn />}
    >
      {lead}
      {lead && <p className="text-muted">{description}</p>}
      <Form onSubmit={mutate} error={error}>
        <EmailField label={words.email} value={email} onChange={setEmail} />
        <FailureNotice error={error} />
        <Button type="submit" variant={lead ? undefined : "primary"} size="wide" isPending={isPending}>
          {action}
        </Button>
      </Form>
      {children}
    </AuthScreen>
  );
}
