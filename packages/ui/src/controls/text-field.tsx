import type { FormEvent, ReactNode } from "react";
import {
  Input,
  TextArea,
  TextField as AriaTextField,
  type TextFieldProps as AriaProps,
} from "react-aria-components";
import { useWording } from "../wording/wording";
import { FieldParts, type FieldText } from "./field-parts";

export interface TextFieldProps extends FieldText, Omit<AriaProps, "children" | "className"> {
  placeholder?: string;
  /** Makes it a text area of this height. */
  rows?: number;
}

/**
 * React Aria looks at a field again only on `change`. An error that went then, as the field lost the focus, would
 * move the button from under the pointer in the middle of a click.
 */
function recheckIfInvalid({ currentTarget: input }: FormEvent<HTMLElement>): void {
  if (input.getAttribute("aria-invalid")) input.dispatchEvent(new Event("change"));
}

export function TextField({ label, description, placeholder, rows, ...props }: TextFieldProps): ReactNode {
  return (
    <AriaTextField onInput={recheckIfInvalid} {...props} className="flex flex-col gap-1.5 text-start">
      <FieldParts label={label} description={description}>
        {rows ? (
          <TextArea dir="auto" rows={rows} placeholder={placeholder} className="input-box py-2" />
        ) : (
          <Input dir="auto" placeholder={placeholder} className="input-box" />
        )}
      </FieldParts>
    </AriaTextField>
  );
}

/** Not `type="email"`, with which browsers refuse international addresses that the server accepts. */
export function EmailField(props: TextFieldProps): ReactNode {
  const { field } = useWording().ui;
  return (
    <TextField
      name="email"
      inputMode="email"
      autoComplete="email"
      spellCheck="false"
      maxLength={254}
      isRequired
      validate={(value) => (value === "" || /^\s*\S+@\S+\s*$/.test(value) ? null : field.email)}
      {...props}
    />
  );
}
