import { Checkbox } from "@keyfold/ui";
import type { ReactNode } from "react";

interface ChecklistProps<Name extends string> {
  label: string;
  /** What each name means. */
  choices: Record<Name, string>;
  value: readonly Name[];
  onChange: (value: Name[]) => void;
}

export function Checklist<Name extends string>({
  label,
  choices,
  value,
  onChange,
}: ChecklistProps<Name>): ReactNode {
  const names = Object.keys(choices) as Name[];
  return (
    <fieldset className="flex flex-col gap-2.5">
      <legend className="mb-2 font-medium">{label}</legend>
      {names.map((name) => (
        <Checkbox
          key={name}
          label={<code className="text-[0.8125rem]/5">{name}</code>}
          description={choices[name]}
          isSelected={value.includes(name)}
          onChange={(isOn) => onChange(names.filter((each) => (each === name ? isOn : value.includes(each))))}
        />
      ))}
    </fieldset>
  );
}
