import { type ReactNode, useMemo } from "react";
import { Form as AriaForm } from "react-aria-components";
import { readFailure } from "../calls/failure";
import { readsEnglish, useWording } from "../wording/wording";

interface FormProps {
  onSubmit: () => void;
  /** The last call's error. What it says about a field shows under the field of that `name`. */
  error?: unknown;
  children: ReactNode;
}

export function Form({ onSubmit, error, children }: FormProps): ReactNode {
  const { ui, locale } = useWording();
  const { email, invalid } = ui.field;
  const fieldErrors = useMemo(
    () =>
      Object.fromEntries(
        (readFailure(error).issues ?? []).map(({ field, message }) => [
          field,
          field === "email" ? email : readsEnglish(locale) ? message : invalid,
        ]),
      ),
    [error, email, invalid, locale],
  );
  return (
    <AriaForm
      className="flex flex-col gap-5"
      validationErrors={fieldErrors}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </AriaForm>
  );
}
