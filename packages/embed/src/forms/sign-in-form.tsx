import { type ReactNode, useEffect, useRef, useState } from "react";
import type { SignInOptions } from "../calls/sign-in";
import type { KeyfoldError } from "../errors/keyfold-error";
import { FailureNotice } from "./failure-notice";
import { EmailField } from "./field";
import { PasskeyButton } from "./passkey-button";
import { useAttempt } from "./use-attempt";
import { useWording } from "./wording";

export interface SignInFormProps<Result> {
  signIn: (options?: SignInOptions) => Promise<Result>;
  /** The form stays busy until this settles. */
  onSignedIn: (result: Result) => unknown;
  /** Adds the field in which the browser offers saved passkeys. */
  hasAutofill?: boolean | undefined;
  /** Opens the prompt without a press, for a screen that a press has just led to. */
  startsAtOnce?: boolean | undefined;
  /** The button's text, in place of the usual one. */
  action?: string | undefined;
  defaultEmail?: string | undefined;
  isDisabled?: boolean | undefined;
  /** Shown until the form has a failure of its own, such as that Keyfold cannot be reached. */
  standingError?: KeyfoldError | null;
  /** A way out of a failure, shown with its sentence. */
  remedy?: (error: KeyfoldError, typedEmail: string) => ReactNode;
  /** Told of each failure, for a page that answers one with a screen of its own. */
  onFailure?: (error: KeyfoldError) => void;
}

export function SignInForm<Result>(props: SignInFormProps<Result>): ReactNode {
  const { signIn, onSignedIn, hasAutofill, defaultEmail = "", isDisabled, remedy, onFailure } = props;
  const { signIn: words } = useWording().words;
  const [email, setEmail] = useState(defaultEmail);
  const [isAutofillWanted, setAutofillWanted] = useState(true);
  const { isPending, error, run } = useAttempt();

  function follow(start: () => Promise<Result>): void {
    // Autofill resumes when its field next has the focus.
    setAutofillWanted(false);
    run(async () => onSignedIn(await start()));
  }

  // A render must not start the browser's request again, so the effects read these through a ref.
  const latest = useRef({ signIn, follow, onFailure });
  useEffect(() => {
    latest.current = { signIn, follow, onFailure };
  });
  useEffect(() => {
    if (error) latest.current.onFailure?.(error);
  }, [error]);

  useEffect(() => {
    if (props.startsAtOnce) latest.current.follow(() => latest.current.signIn());
  }, [props.startsAtOnce]);

  const isOffered = hasAutofill && isAutofillWanted && !isDisabled && !isPending;
  useEffect(() => {
    if (!isOffered) return;
    const offer = new AbortController();
    const onPick = (): void => latest.current.follow(() => outcome);
    const outcome = latest.current.signIn({ autofill: true, signal: offer.signal, onPick });
    // Another prompt on the page ends the offer too. A failure after a pick is shown by `follow`.
    outcome.catch(() => offer.signal.aborted || setAutofillWanted(false));
    return () => offer.abort();
  }, [isOffered]);

  return (
    <form
      className="kf-root kf-form"
      // Rendered on a server, it can be submitted before its script runs. With this method, nothing is sent.
      method="dialog"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        follow(() => signIn());
      }}
    >
      {hasAutofill && (
        <EmailField
          label={words.email}
          hint={words.emailHint}
          autoComplete="username webauthn"
          disabled={isDisabled}
          value={email}
          onChange={({ target }) => setEmail(target.value)}
          onFocus={() => setAutofillWanted(true)}
        />
      )}
      {error && <FailureNotice error={error}>{remedy?.(error, email)}</FailureNotice>}
      {!error && props.standingError && <FailureNotice error={props.standingError} />}
      <PasskeyButton isPending={isPending} isDisabled={isDisabled}>
        {props.action ?? words.action}
      </PasskeyButton>
    </form>
  );
}
