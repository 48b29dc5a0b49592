import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Form } from "../controls/form";
import { EmailField } from "../controls/text-field";
import { FailureNotice } from "../feedback/failure-notice";
import { useWording } from "../wording/wording";
import { type Assertion, type AssertionCeremony, provePasskey, submitAssertion } from "./ceremonies";
import { offerAutofill } from "./offer-autofill";
import { PasskeyButton } from "./passkey-button";

interface SignInPromptProps {
  /** Must keep its identity between renders. */
  ceremony: AssertionCeremony;
  onSignedIn: () => Promise<unknown>;
  /** Adds the field in which the browser offers saved passkeys. */
  hasAutofill?: boolean;
  isDisabled?: boolean;
  /** A way out of a failure, shown with its sentence. */
  remedy?: (error: unknown, typedEmail: string) => ReactNode;
}

export function SignInPrompt({
  ceremony,
  onSignedIn,
  hasAutofill,
  isDisabled,
  remedy,
}: SignInPromptProps): ReactNode {
  const { signIn: words } = useWording().ui;
  const [email, setEmail] = useState("");
  const [isAutofillWanted, setAutofillWanted] = useState(true);
  const stopAutofill = useRef<() => void>(undefined);

  const { mutate, isPending, error } = useMutation({
    mutationFn(picked: Assertion | undefined) {
      // A browser runs one request at a time. Autofill resumes when its field next has the focus.
      stopAutofill.current?.();
      setAutofillWanted(false);
      return picked ? submitAssertion(ceremony, picked) : provePasskey(ceremony);
    },
    onSuccess: onSignedIn,
  });

  const isOffered = hasAutofill && isAutofillWanted && !isDisabled && !isPending;
  useEffect(() => {
    if (!isOffered) return;
    stopAutofill.current = offerAutofill(ceremony.begin, mutate);
    return stopAutofill.current;
  }, [isOffered, ceremony, mutate]);

  return (
    <Form onSubmit={() => mutate(undefined)}>
      {hasAutofill && (
        <EmailField
          label={words.email}
          description={words.emailHint}
          autoComplete="username webauthn"
          isRequired={false}
          validate={undefined}
          isDisabled={isDisabled}
          value={email}
          onChange={setEmail}
          onFocus={() => setAutofillWanted(true)}
        />
      )}
      <FailureNotice error={error} action={error && remedy?.(error, email)} />
      <PasskeyButton type="submit" isPending={isPending} isDisabled={isDisabled}>
        {words.action}
      </PasskeyButton>
    </Form>
  );
}
