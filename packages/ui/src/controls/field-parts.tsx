import type { ReactNode } from "react";
import { FieldError, Label, Text } from "react-aria-components";
import { useWording } from "../wording/wording";

export interface FieldText {
  label: string;
  description?: ReactNode;
}

export function FieldParts({ label, description, children }: FieldText & { children: ReactNode }): ReactNode {
  const { field } = useWording().ui;
  return (
    <>
      <Label className="font-medium">{label}</Label>
      {children}
      {description && (
        <Text slot="description" className="text-[0.8125rem]/5 text-muted">
          {description}
        </Text>
      )}
      <FieldError className="text-[0.8125rem]/5 text-danger first-letter:uppercase">
        {({ validationDetails, validationErrors }) => {
          if (validationDetails.valueMissing) return field.required;
          return validationDetails.typeMismatch ? field.email : validationErrors.join(" ");
        }}
      </FieldError>
    </>
  );
}
