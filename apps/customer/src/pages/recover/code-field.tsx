import { TextField, type TextFieldProps } from "@keyfold/ui";
import type { ReactNode } from "react";

export function CodeField(props: TextFieldProps): ReactNode {
  return (
    <TextField
      name="code"
      autoComplete="one-time-code"
      spellCheck="false"
      maxLength={64}
      isRequired
      {...props}
    />
  );
}
