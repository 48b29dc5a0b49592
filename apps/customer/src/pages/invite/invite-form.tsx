import {
  AuthScreen,
  Checkbox,
  createPasskey,
  FailureNotice,
  Form,
  isolate,
  PasskeyButton,
  readFailure,
} from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { MailOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, type Outputs } from "../../api";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";
import { AskForLink } from "../mailed-links/ask-for-link";
import { isDeadLink } from "../mailed-links/is-dead-link";
import { NameField } from "../profile/name-field";
import { BackToSignIn } from "../../shell/back-to-sign-in";
import { ReadyToSignIn } from "../sign-in/ready-to-sign-in";

type InviteFormProps = Outputs["auth"]["invite"]["preview"] & { token: string };

export function InviteForm({ token, email, name, termsUrl }: InviteFormProps): ReactNode {
  const { invite: words } = useMessages();
  const app = useAppInfo();
  const [displayName, setDisplayName] = useState(name ?? "");
  const [acceptTerms, setAcceptTerms] = useState(false);
  const { mutate, isPending, isSuccess, error } = useMutation({
    mutationFn: () =>
      createPasskey({
        begin: () => api.auth.invite.options.mutate({ token, displayName, acceptTerms }),
        finish: (input) => api.auth.invite.accept.mutate(input),
      }),
  });

  if (isSuccess) return <ReadyToSignIn {...words.done} />;
  if (isDeadLink(error)) return <AskForLink purpose="invitation" hasExpired />;

  const description = (
    <>
      {words.description(isolate(app.name))} <bdi className="block font-medium text-ink">{email}</bdi>
    </>
  );
  const terms = termsUrl && (
    <>
      {words.terms.before}
      <a href={termsUrl} target="_blank" rel="noreferrer" className="link">
        {words.terms.link}
        <span className="sr-only">{words.terms.newTab}</span>
      </a>
    </>
  );
  const recover = readFailure(error).reason === "address_in_use" && (
    <Link to="/recover" state={{ email }} className="link">
      {words.recover}
    </Link>
  );

  return (
    <AuthScreen icon={MailOpen} title={words.title} description={description} footer={<BackToSignIn />}>
      <Form onSubmit={mutate} error={error}>
        <NameField value={displayName} onChange={setDisplayName} />
        {terms && <Checkbox label={terms} isRequired isSelected={acceptTerms} onChange={setAcceptTerms} />}
        <FailureNotice error={error} action={recover} />
        <PasskeyButton type="submit" isPending={isPending}>
          {words.action}
        </PasskeyButton>
      </Form>
    </AuthScreen>
  );
}
