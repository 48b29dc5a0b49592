import { isolate } from "@keyfold/text/isolate";
import { type ReactNode, useEffect, useState } from "react";
import type { Session } from "../calls/procedures";
import type { SignUpResult } from "../calls/sign-up";
import { SignInForm } from "../forms/sign-in-form";
import { SignUpForm } from "../forms/sign-up-form";
import { useWording } from "../forms/wording";

import { loadPage, useKeyfoldPage } from "./addresses";
import { Card } from "./card";
import { Root } from "./root";
import { type EntryKind, useShared } from "./shared-state";
import { SignInRemedy } from "./sign-in-remedy";

export interface SignInProps {
  /** A page to load after signing in. A page that is rendered on a server needs it, if only to load itself again. */
  redirectTo?: string;
  onSignedIn?: (session: Session) => unknown;
  /** Called when the passkey is made and the verification link is on its way. */
  onSignedUp?: (email: string) => unknown;
  defaultEmail?: string;
  className?: string;
}

export type SignUpProps = SignInProps;

/** The sign-in form. It switches to sign-up in place. */
export function SignIn(props: SignInProps): ReactNode {
  return <Entry {...props} kind="signIn" />;
}

/** The sign-up form. It switches to sign-in in place. */
export function SignUp(props: SignUpProps): ReactNode {
  return <Entry {...props} kind="signUp" />;
}

interface Step {
  name: EntryKind | "checkEmail";
  email?: string | undefined;
  isAlreadyEnrolled?: boolean;
  takesFocus?: boolean;
}

function Entry({
  kind,
  redirectTo,
  onSignedIn,
  onSignedUp,
  defaultEmail,
  className,
}: SignInProps & { kind: EntryKind }): ReactNode {
  const { client, state, isNewPass, info, mounted, mount } = useShared();
  const { words } = useWording();
  const [step, setStep] = useState<Step>({ name: kind, email: defaultEmail });
  const recoverUrl = useKeyfoldPage("/recover", redirectTo);
  useEffect(() => mount(kind), [mount, kind]);

  // Only a new pass makes the trip worthwhile. A server that refused the old one would send us round for ever.
  const mayLeave = state.status === "signed-in" && isNewPass;
  useEffect(() => {
    if (mayLeave && redirectTo !== undefined) loadPage(redirectTo);
  }, [mayLeave, redirectTo]);

  const { takesFocus = false } = step;
  const go = (next: Step): void => setStep({ ...next, takesFocus: true });
  const appName = isolate(info?.name ?? new URL(client.url).hostname);
  const isDisabled = info?.authDisabled;

  async function finishSignIn(session: Session): Promise<void> {
    await onSignedIn?.(session);
    setStep({ name: kind });
    if (redirectTo !== undefined) loadPage(redirectTo);
  }

  function finishSignUp({ status }: SignUpResult, email: string): unknown {
    if (status === "already_enrolled") return go({ name: "signIn", email, isAlreadyEnrolled: true });
    go({ name: "checkEmail", email });
    return onSignedUp?.(email);
  }

  const switchTo = (name: EntryKind, question: string, answer: string): ReactNode =>
    (name === kind || !mounted.includes(name)) && (
      <>
        {question}{" "}
        <button className="kf-link" type="button" onClick={() => go({ name })}>
          {answer}
        </button>
      </>
    );

  const signInForm = (hasAutofill: boolean): ReactNode => (
    <SignInForm
      signIn={client.signIn}
      onSignedIn={finishSignIn}
      hasAutofill={hasAutofill}
      defaultEmail={step.email}
      isDisabled={isDisabled}
      standingError={state.error}
      remedy={(error, email) => (
        <SignInRemedy
          error={error}
          email={email}
          returnTo={redirectTo}
          onMailed={(to) => go({ name: "checkEmail", email: to })}
        />
      )}
    />
  );

  function card(): ReactNode {
    if (state.user)
      return (
        <Card
          key="signedIn"
          takesFocus={false}
          title={words.user.signedInAs}
          description={<bdi>{state.user.email}</bdi>}
        >
          {redirectTo !== undefined && (
            <button className="kf-button kf-primary" type="button" onClick={() => loadPage(redirectTo)}>
              {words.user.carryOn}
            </button>
          )}
        </Card>
      );

    if (step.name === "checkEmail") {
      const { title, sent, comeBack, openInbox } = words.checkEmail;
      const description = (
        <>
          {sent} <bdi className="kf-strong">{step.email}</bdi> {comeBack}
        </>
      );
      const inbox = info?.localInbox && (
        <a className="kf-link" href={`${client.url}/inbox`} target="_blank" rel="noreferrer">
          {openInbox}
        </a>
      );
      return (
        <Card key="checkEmail" takesFocus title={title} description={description} footer={inbox}>
          {signInForm(false)}
        </Card>
      );
    }

    const mode = info?.signup ?? "open";
    const isClosed = mode === "invite" || mode === "closed";
    if (step.name === "signIn") {
      const { title, description, noAccount, signUp, alreadyEnrolled, lostPasskey } = words.signIn;
      const footer = !isClosed && switchTo("signUp", noAccount, signUp);
      return (
        <Card
          key="signIn"
          takesFocus={takesFocus}
          title={title}
          description={description(appName)}
          footer={footer}
        >
          {step.isAlreadyEnrolled && <div className="kf-notice">{alreadyEnrolled}</div>}
          {signInForm(true)}
          <a className="kf-link" href={recoverUrl}>
            {lostPasskey}
          </a>
        </Card>
      );
    }

    const footer = switchTo("signIn", words.signUp.haveAccount, words.signUp.signIn);
    const text = isClosed
      ? { ...words.signUp[mode], description: words.signUp[mode].description(appName) }
      : words.signUp;
    return (
      <Card
        key="signUp"
        takesFocus={takesFocus}
        title={text.title}
        description={text.description}
        footer={footer}
      >
        {!isClosed && (
          <SignUpForm
            signUp={(profile) => client.signUp({ ...profile, returnTo: redirectTo })}
            onDone={finishSignUp}
            defaultEmail={step.email}
            termsUrl={info?.termsUrl}
            hasAllowlist={mode === "allowlist"}
            isDisabled={isDisabled}
            standingError={state.error}
          />
        )}
      </Card>
    );
  }

  return <Root className={className}>{card()}</Root>;
}
