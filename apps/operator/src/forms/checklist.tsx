import { Checkbox } from "@keyfold/ui";
import type { ReactNode } from "react";
import { CheckboxGroup, FieldError, Label } from "react-aria-components";
import { words } from "../wording";

interface ChecklistProps<Name extends string> {
  label: string;
  /** What each name means. */
  choices: Record<Name, string>;
  /** For names that a program uses too, such as scopes. Their meaning then goes beneath them. */
  showsNames?: boolean;
  value: Name[];
  onChange: (value: Name[]) => void;
}

/** One or more of some choices. A form with none ticked is not sent. */
export function Checklist<Name extends string>({
  label,
  choices,
  showsNames,
  value,
  onChange,
}: ChecklistProps<Name>): ReactNode {
  const names = Object.keys(choices) as Name[];
  return (
    <CheckboxGroup
      value={value}
      validate={(chosen) => (chosen.length > 0 ? null : words.actions.chooseOne)}
      onChange={(chosen) => onChange(names.filter((name) => chosen.includes(name)))}
      className="flex flex-col gap-2"
    >
      <Label className="font-medium">{label}</Label>
      <div className={`grid gap-2.5 ${showsNames ? "" : "sm:grid-cols-2"}`}>
        {names.map((name) => (
          <Checkbox
            key={name}
            value={name}
            label={showsNames ? <code className="text-[0.8125rem]/5">{name}</code> : choices[name]}
            description={showsNames && choices[name]}
          />
        ))}
      </div>
      <FieldError className="text-[0.8125rem]/5 text-danger" />
    </CheckboxGroup>
  );
}
