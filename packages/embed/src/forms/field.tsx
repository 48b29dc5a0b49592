import { type InputHTMLAttributes, type ReactNode, useId } from "react";

interface FieldProps extends InputHTMLAttributes<HTMLInputElement> {
  label: string;
  hint?: string | undefined;
  problem?: string | undefined;
}

export function Field({ label, hint, problem, ...input }: FieldProps): ReactNode {
  const id = useId();
  const notes = [hint && `${id}-hint`, problem && `${id}-problem`].filter(Boolean).join(" ");
  return (
    <div className="kf-field">
      <label className="kf-label" htmlFor={id}>
        {label}
      </label>
      <input
        className="kf-input"
        id={id}
        type="text"
        dir="auto"
        aria-invalid={problem ? true : undefined}
        aria-describedby={notes || undefined}
        {...input}
      />
      {hint && (
        <span className="kf-hint" id={`${id}-hint`}>
          {hint}
        </span>
      )}
      {problem && (
        <span className="kf-problem" id={`${id}-problem`}>
          {problem}
        </span>
      )}
    </div>
  );
}

/** Not `type="email"`, with which browsers refuse international addresses that the server accepts. */
export function EmailField(props: FieldProps): ReactNode {
  return (
    <Field
      name="email"
      inputMode="email"
      autoComplete="email"
      autoCapitalize="none"
      spellCheck={false}
      maxLength={254}
      {...props}
    />
  );
}
