import { SearchField, Select } from "@keyfold/ui";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { optionsOf } from "../forms/options-of";
import { words } from "../wording";
import type { Filter } from "./use-list";

const pauseMilliseconds = 200;
const anyChoice = "*";

export function FilterBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <div
      role="search"
      className="flex flex-wrap items-end gap-3 max-sm:*:grow max-sm:*:min-w-0 max-sm:*:basis-36"
    >
      {children}
    </div>
  );
}

/** Reaches the URL once typing pauses, and follows the URL when something else changes it. */
export function SearchFilter({ label, value = "", onChange }: Filter<string> & { label: string }): ReactNode {
  const [typed, setTyped] = useState(value);
  const sent = useRef(value);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);

  useEffect(() => {
    if (value === sent.current) return;
    sent.current = value;
    setTyped(value);
  }, [value]);
  useEffect(() => () => clearTimeout(timer.current), []);

  function send(text: string): void {
    clearTimeout(timer.current);
    if (text.trim() === sent.current) return;
    sent.current = text.trim();
    onChange(sent.current || undefined);
  }

  function type(text: string): void {
    setTyped(text);
    clearTimeout(timer.current);
    timer.current = setTimeout(() => send(text), pauseMilliseconds);
  }

  return (
    <div className="min-w-0 flex-1 basis-64 max-sm:basis-full! sm:max-w-sm">
      <SearchField label={label} value={typed} onChange={type} onSubmit={send} onBlur={() => send(typed)} />
    </div>
  );
}

interface ChoiceFilterProps<Value extends string> extends Filter<Value> {
  label: string;
  /** The words for each choice, in order. "All" comes before them. */
  choices: Record<Value, string>;
}

export function ChoiceFilter<Value extends string>({
  label,
  choices,
  value,
  onChange,
}: ChoiceFilterProps<Value>): ReactNode {
  return (
    <Select
      label={label}
      options={optionsOf<string>({ [anyChoice]: words.shell.anyChoice, ...choices })}
      value={value ?? anyChoice}
      onChange={(chosen) => onChange(chosen === anyChoice ? undefined : (chosen as Value))}
    />
  );
}
