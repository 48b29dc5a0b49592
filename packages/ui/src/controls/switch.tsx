import type { ReactNode } from "react";
import { SwitchButton, SwitchField, type SwitchFieldProps, Text } from "react-aria-components";
import type { FieldText } from "./field-parts";

export function Switch({
  label,
  description,
  ...props
}: FieldText & Omit<SwitchFieldProps, "children" | "className">): ReactNode {
  return (
    <SwitchField {...props} className="flex flex-col data-disabled:opacity-55">
      <SwitchButton className="group relative flex cursor-pointer items-center justify-between gap-4 font-medium">
        {label}
        <span className="flex h-6 w-10 shrink-0 items-center rounded-full bg-edge p-0.5 outline-offset-2 transition-colors group-data-focus-visible:outline-2 group-data-selected:bg-accent">
          <span className="size-5 rounded-full bg-surface transition-transform group-data-selected:translate-x-4 group-data-selected:bg-on-accent" />
        </span>
      </SwitchButton>
      {description && (
        <Text slot="description" className="pe-14 text-muted">
          {description}
        </Text>
      )}
    </SwitchField>
  );
}
