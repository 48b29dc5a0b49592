import { Check, ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import {
  Button,
  ListBox,
  ListBoxItem,
  Popover,
  Select as AriaSelect,
  SelectValue,
} from "react-aria-components";
import { FieldParts, type FieldText } from "./field-parts";

interface SelectProps<Value extends string> extends FieldText {
  options: readonly { value: Value; label: string }[];
  value: Value;
  onChange: (value: Value) => void;
  name?: string;
  isDisabled?: boolean;
}

export function Select<Value extends string>({
  label,
  description,
  options,
  onChange,
  ...props
}: SelectProps<Value>): ReactNode {
  return (
    <AriaSelect
      {...props}
      onChange={(key) => onChange(key as Value)}
      className="flex min-w-40 flex-col gap-1.5"
    >
      <FieldParts label={label} description={description}>
        <Button className="input-box flex cursor-pointer items-center justify-between gap-2 text-start">
          <SelectValue className="truncate">{({ selectedText }) => selectedText}</SelectValue>
          <ChevronDown size={16} className="text-muted" />
        </Button>
      </FieldParts>
      <Popover className="floating-panel max-w-[min(32rem,calc(100vw-1.5rem))] min-w-(--trigger-width) overflow-auto p-1.5 wrap-anywhere">
        <ListBox className="outline-none">
          {options.map((option) => (
            <ListBoxItem
              key={option.value}
              id={option.value}
              textValue={option.label}
              className="group option-row justify-between"
            >
              {option.label}
              <Check size={16} className="invisible text-accent-ink group-data-selected:visible" />
            </ListBoxItem>
          ))}
        </ListBox>
      </Popover>
    </AriaSelect>
  );
}
