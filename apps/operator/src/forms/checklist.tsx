import { Checkbox } from "@keyfold/ui";
import type { ReactNode } from "react";
import { words } from "../wording";

interface ChecklistProps<Name extends string> {
  label: string;
  /** What each name means. */
  choices: Record<Name, string>;
  /** For names that a program uses too, such as scopes. Their meaning then goes beneath them. */
  showsNames?: boolean;
  value: readonly Name[];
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
    <fieldset>
      <legend className="mb-2 font-medium">{label}</legend>
      <div className={`grid gap-2.5 ${showsNames ? "" : "sm:grid-cols-2"}`}>
        {names.map((name) => (
          <Checkbox
            key={name}
            label={showsNames ? <code className="text-[0.8125rem]/5">{name}</code> : choices[name]}
            description={showsNames && choices[name]}
            isSelected={value.includes(name)}
            validate={() => (name === names.at(-1) && value.length === 0 ? words.actions.chooseOne : null)}
            onChange={(isOn) =>
              onChange(names.filter((each) => (each === name ? isOn : value.includes(each))))
            }
          />
        ))}
      </div>
    </fieldset>
  );
}
