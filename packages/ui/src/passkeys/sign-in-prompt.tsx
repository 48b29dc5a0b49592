import { type AssertionCeremony, provePasskey } from "@keyfold/embed/passkeys/ceremonies";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Form } from "../controls/form";
import { FailureNotice } from "../feedback/failure-notice";
import { useWording } from "../wording/wording";
import { PasskeyButton } from "./passkey-button";

interface SignInPromptProps {
  ceremony: AssertionCeremony;
  onSignedIn: () => Promise<unknown>;
}

/** The console's way in: one button. Customers have the form that host apps embed. */
export function SignInPrompt({ ceremony, onSignedIn }: SignInPromptProps): ReactNode {
  const { signIn: words } = useWording().ui;
  const { mutate, isPending, error } = useMutation({
    mutationFn: () => provePasskey(ceremony),
    onSuccess: onSignedIn,
  });
  return (
    <Form onSubmit={mutate}>
      <FailureNotice error={error} />
      <PasskeyButton type="submit" isPending={isPending}>
        {words.action}
      </PasskeyButton>
    </Form>
  );
}
