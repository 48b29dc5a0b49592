import { signInAt } from "@keyfold/embed/calls/sign-in";
import type { KeyfoldError } from "@keyfold/embed/errors/keyfold-error";
import { SignInForm as SharedForm } from "@keyfold/embed/forms";
import { matchQuery } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { queryClient, trpc } from "../../api";
import { appHints } from "../../app-hints";
import { useAppInfo } from "../../app-info";
import { destination, rememberNext } from "../../destination";
import { removalIn } from "./removal";
import { OfferRecovery, ResendVerification } from "./sign-in-remedy";

interface SignInFormProps {
  next?: string;
  hasAutofill?: boolean;
  defaultEmail?: string;
}

export function SignInForm({ next, hasAutofill, defaultEmail }: SignInFormProps): ReactNode {
  const { authDisabled } = useAppInfo();
  const navigate = useNavigate();

  function carryOn(): Promise<void> {
    rememberNext(undefined);
    // Whatever is cached may belong to whoever was signed in before.
    queryClient.removeQueries({ predicate: (query) => !matchQuery(trpc.app.pathFilter(), query) });
    return navigate(destination(next));
  }

  function explain({ reason, data }: KeyfoldError): void {
    const removal = removalIn(data);
    if (removal) void navigate({ to: "/dispute", search: { next }, state: { removal } });
    if (reason === "recovery_pending")
      void navigate({ to: "/recover/waiting", state: { pendingUntil: data.until } });
  }

  function remedy({ reason }: KeyfoldError, email: string): ReactNode {
    if (reason === "email_not_verified") return <ResendVerification email={email} next={next} />;
    if (reason === "unknown_passkey" || reason === "locked_out")
      return <OfferRecovery email={email} next={next} />;
    return null;
  }

  return (
    <SharedForm
      signIn={(options) => signInAt(location.origin, options)}
      defaultEmail={defaultEmail ?? appHints.email}
      hasAutofill={hasAutofill}
      isDisabled={authDisabled}
      onSignedIn={carryOn}
      remedy={remedy}
      onFailure={explain}
    />
  );
}
