import { createPasskey, EmailField, FailureNotice, Form, PasskeyButton } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { type ReactNode, useState } from "react";
import { api } from "../../api";
import { useAppInfo } from "../../app-info";
import { rememberNext } from "../../destination";
import { useMessages } from "../../messages/catalogue";
import { NameField } from "../profile/name-field";

export function SignUpForm({ next }: { next: string | undefined }): ReactNode {
  const { signUp: words } = useMessages();
  const { signup, authDisabled } = useAppInfo();
  const navigate = useNavigate();
  const [displayName, setDisplayName] = useState("");
  const [email, setEmail] = useState("");

  const { mutate, isPending, error } = useMutation({
    async mutationFn() {
      const begun = await api.auth.register.options.mutate({ email, displayName });
      if (begun.errorCode === "email_already_enrolled")
        return navigate({ to: "/sign-in", search: { next }, state: { email, isAlreadyEnrolled: true } });

      await createPasskey({
        begin: () => Promise.resolve(begun),
        finish: (input) => api.auth.register.verify.mutate(input),
      });
      rememberNext(next);
      return navigate({ to: "/check-email", search: { next }, state: { email, mailed: "signUp" } });
    },
  });

  return (
    <Form onSubmit={mutate} error={error}>
      <NameField value={displayName} onChange={setDisplayName} />
      <EmailField
        label={words.email}
        description={signup === "allowlist" && words.allowlistHint}
        value={email}
        onChange={setEmail}
      />
      <FailureNotice error={error} />
      <PasskeyButton type="submit" isPending={isPending} isDisabled={authDisabled}>
        {words.action}
      </PasskeyButton>
    </Form>
  );
}
