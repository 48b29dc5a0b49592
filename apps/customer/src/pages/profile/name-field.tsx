import { TextField, type TextFieldProps } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useMessages } from "../../messages/catalogue";

export function NameField(props: Omit<TextFieldProps, "label">): ReactNode {
  const { name } = useMessages().profile;
  return (
    <TextField name="displayName" label={name} autoComplete="name" maxLength={200} isRequired {...props} />
  );
}
