import { type AssertionCeremony, readFailure, SignInPrompt } from "@keyfold/ui";
import { matchQuery } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { api, queryClient, trpc } from "../../api";
import { useAppInfo } from "../../app-info";
import { destination, rememberNext } from "../../destination";
import { OfferRecovery, ResendVerification } from "./sign-in-remedy";

const ceremony: AssertionCeremony = {
  begin: () => api.auth.login.options.mutate(),
  finish: (input) => api.auth.login.verify.mutate(input),
};

export function SignInForm({ next, hasAutofill }: { next?: string; hasAutofill?: boolean }): ReactNode {
  const { authDisabled } = useAppInfo();
  const navigate = useNavigate();

  function carryOn(): Promise<void> {
    rememberNext(undefined);
    // Whatever is cached may belong to whoever was signed in before.
    queryClient.removeQueries({ predicate: (query) => !matchQuery(trpc.app.pathFilter(), query) });
    return navigate(destination(next));
  }

  function remedy(error: unknown, email: string): ReactNode {
    const { reason } = readFailure(error);
    if (reason === "email_not_verified") return <ResendVerification email={email} next={next} />;
    if (reason === "unknown_passkey" || reason === "locked_out")
      return <OfferRecovery email={email} next={next} />;
    return null;
  }

  return (
    <SignInPrompt
      ceremony={ceremony}
      hasAutofill={hasAutofill}
      isDisabled={authDisabled}
      onSignedIn={carryOn}
      remedy={remedy}
    />
  );
}
