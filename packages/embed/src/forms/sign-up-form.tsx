import { type ChangeEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { Profile, SignUpResult } from "../calls/sign-up";
import type { KeyfoldError } from "../errors/keyfold-error";
import { FailureNotice } from "./failure-notice";
import { EmailField, Field } from "./field";
import { PasskeyButton } from "./passkey-button";
import { useAttempt } from "./use-attempt";
import { readsEnglish, useWording } from "./wording";

export interface SignUpFormProps {
  signUp: (profile: Profile) => Promise<SignUpResult>;
  /** The form stays busy until this settles. */
  onDone: (result: SignUpResult, email: string) => unknown;
  defaultEmail?: string | undefined;
  /** The terms that submitting the form accepts. */
  termsUrl?: string | null | undefined;
  hasAllowlist?: boolean | undefined;
  isDisabled?: boolean | undefined;
  /** Shown until the form has a failure of its own, such as that Keyfold cannot be reached. */
  standingError?: KeyfoldError | null;
}

type Problems = Partial<Record<string, string>>;

export function SignUpForm({
  signUp,
  onDone,
  defaultEmail = "",
  termsUrl,
  hasAllowlist,
  isDisabled,
  standingError,
}: SignUpFormProps): ReactNode {
  const { words, locale } = useWording();
  const [profile, setProfile] = useState({ displayName: "", email: defaultEmail });
  const [problems, setProblems] = useState<Problems>({});
  const [corrected, setCorrected] = useState<string[]>([]);
  const { isPending, error, run } = useAttempt();
  const failure = error ?? standingError;
  const form = useRef<HTMLFormElement>(null);

  useEffect(() => form.current?.querySelector<HTMLElement>("[aria-invalid]")?.focus(), [problems, error]);

  function submit(): void {
    const found: Problems = {};
    if (!profile.displayName) found.displayName = words.field.required;
    if (!/^\s*\S+@\S+\s*$/.test(profile.email))
      found.email = words.field[profile.email ? "email" : "required"];
    setProblems(found);
    setCorrected([]);
    if (Object.keys(found).length === 0)
      run(async () => onDone(await signUp({ ...profile, acceptTerms: Boolean(termsUrl) }), profile.email));
  }

  function problemWith(name: keyof typeof profile): string | undefined {
    if (corrected.includes(name)) return undefined;
    const issue = error?.data.issues?.find(({ field }) => field === name);
    if (problems[name] || !issue) return problems[name];
    if (name === "email") return words.field.email;
    return readsEnglish(locale) ? issue.message : words.field.invalid;
  }

  const fieldFor = (name: keyof typeof profile) => ({
    name,
    required: true,
    value: profile[name],
    problem: problemWith(name),
    onChange({ target: { value } }: ChangeEvent<HTMLInputElement>): void {
      setProfile((before) => ({ ...before, [name]: value }));
      if (!corrected.includes(name)) setCorrected([...corrected, name]);
    },
  });

  return (
    <form
      ref={form}
      className="kf-root kf-form"
      // Rendered on a server, it can be submitted before its script runs. With this method, nothing is sent.
      method="dialog"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <Field label={words.signUp.name} autoComplete="name" maxLength={200} {...fieldFor("displayName")} />
      <EmailField
        label={words.signUp.email}
        hint={hasAllowlist ? words.signUp.allowlistHint : undefined}
        {...fieldFor("email")}
      />
      {failure && <FailureNotice error={failure} />}
      <PasskeyButton isPending={isPending} isDisabled={isDisabled}>
        {words.signUp.action}
      </PasskeyButton>
      {termsUrl && (
        <p className="kf-hint kf-terms">
          {words.signUp.terms.before}
          <a href={termsUrl} target="_blank" rel="noreferrer">
            {words.signUp.terms.link}
          </a>
          {words.signUp.terms.after}
        </p>
      )}
    </form>
  );
}
