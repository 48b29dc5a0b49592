import { TextField } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import type { Filter } from "../../../lists/use-list";

/** The instant at a time of day in the operator's own zone, which is the one that the rows are shown in. */
export function onDay(day: string | undefined, timeOfDay: string): string | undefined {
  const time = new Date(`${day}T${timeOfDay}`);
  // Anything else goes to the server as it is, to be accepted or named as the fault.
  return Number.isNaN(time.getTime()) ? day : time.toISOString();
}

export function DayFilter({ label, value = "", onChange }: Filter<string> & { label: string }): ReactNode {
  const [draft, setDraft] = useState<string>();
  function change(day: string): void {
    setDraft(day);
    // While a year is being typed, the field reports the years 2, 20 and 203 on the way.
    if (day === "" || /^[1-9]\d{3}-/.test(day)) onChange(day || undefined);
  }
  return (
    <TextField
      type="date"
      label={label}
      value={draft ?? value}
      onChange={change}
      onBlur={() => setDraft(undefined)}
    />
  );
}
