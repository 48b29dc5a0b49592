import { signInAt } from "@keyfold/embed/calls/sign-in";
import { type KeyfoldError, needsSupport } from "@keyfold/embed/errors/keyfold-error";
import { SignInForm as SharedForm } from "@keyfold/embed/forms";
import { requireCookie } from "@keyfold/ui";
import { matchQuery } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { api, queryClient, trpc } from "../../api";
import { useAppInfo } from "../../app-info";
import { destination, rememberNext } from "../../destination";
import { findNextApp, rememberApp } from "../../next-app";
import { ContactSupport } from "../../shell/help-links";
import { typedEmail } from "../../typed-email";
import { tellOtherTabs } from "./other-tabs";
import { removalIn } from "./removal";
import { OfferPhone, OfferRecovery, ResendVerification } from "./sign-in-remedy";

interface SignInFormProps {
  next?: string;
  hasAutofill?: boolean;
  defaultEmail?: string;
  startsAtOnce?: boolean;
  /** The text of a button that leads with the QR code for a phone. */
  phoneAction?: string;
}

export function SignInForm({
  next,
  hasAutofill,
  defaultEmail,
  startsAtOnce,
  phoneAction,
}: SignInFormProps): ReactNode {
  const { authDisabled } = useAppInfo();
  const navigate = useNavigate();

  async function carryOn(): Promise<void> {
    await requireCookie(() => api.auth.session.get.query());
    rememberApp(await findNextApp(next));
    tellOtherTabs(next);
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
    if (reason === "cancelled" && hasAutofill) return <OfferPhone email={email} next={next} />;
    return needsSupport(reason) && <ContactSupport size="small" />;
  }

  return (
    <SharedForm
      signIn={(options) => signInAt(location.origin, { ...options, prefersPhone: phoneAction !== undefined })}
      defaultEmail={defaultEmail ?? typedEmail()}
      startsAtOnce={startsAtOnce}
      action={phoneAction}
      hasAutofill={hasAutofill}
      isDisabled={authDisabled}
      onSignedIn={carryOn}
      remedy={remedy}
      onFailure={explain}
    />
  );
}
