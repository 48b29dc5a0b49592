import { Check } from "lucide-react";
import type { ReactNode } from "react";
import {
  CheckboxButton,
  CheckboxField,
  type CheckboxFieldProps,
  FieldError,
  Text,
} from "react-aria-components";
import { useWording } from "../wording/wording";

type Props = Omit<CheckboxFieldProps, "children" | "className"> & {
  label: ReactNode;
  description?: ReactNode;
};

export function Checkbox({ label, description, ...props }: Props): ReactNode {
  return (
    <CheckboxField {...props} className="flex flex-col text-start data-disabled:opacity-55">
      <CheckboxButton className="group relative flex cursor-pointer gap-3">
        <span className="mt-0.5 grid size-5 shrink-0 place-items-center rounded-md border border-edge bg-surface text-on-accent outline-offset-2 group-data-focus-visible:outline-2 group-data-selected:border-accent group-data-selected:bg-accent">
          <Check size={14} className="invisible group-data-selected:visible" />
        </span>
        <span>{label}</span>
      </CheckboxButton>
      {description && (
        <Text slot="description" className="ps-8 text-muted">
          {description}
        </Text>
      )}
      <FieldError className="ps-8 text-[0.8125rem]/5 text-danger">
        {useWording().ui.field.unticked}
      </FieldError>
    </CheckboxField>
  );
}
