import { signUpAt, type SignUpResult } from "@keyfold/embed/calls/sign-up";
import { SignUpForm as SharedForm } from "@keyfold/embed/forms";
import { useNavigate } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { useAppInfo } from "../../app-info";
import { rememberNext } from "../../destination";
import { typedEmail } from "../../typed-email";

interface SignUpFormProps {
  next: string | undefined;
  defaultEmail?: string;
}

export function SignUpForm({ next, defaultEmail }: SignUpFormProps): ReactNode {
  const { signup, authDisabled, termsUrl } = useAppInfo();
  const navigate = useNavigate();

  function carryOn(result: SignUpResult, email: string): Promise<void> {
    if (result.status === "already_enrolled")
      return navigate({ to: "/sign-in", search: { next }, state: { email, isAlreadyEnrolled: true } });
    rememberNext(next);
    return navigate({
      to: "/check-email",
      search: { next },
      state: { email, mailed: "signUp", watchId: result.userId },
    });
  }

  return (
    <SharedForm
      signUp={(profile) => signUpAt(location.origin, profile)}
      onDone={carryOn}
      defaultEmail={defaultEmail ?? typedEmail()}
      termsUrl={termsUrl}
      hasAllowlist={signup === "allowlist"}
      isDisabled={authDisabled}
    />
  );
}
