import type { ReactNode } from "react";
import { Label, ProgressBar } from "react-aria-components";

/** Without a `value`, it shows work of unknown length. */
export function Progress({
  label,
  value,
  maxValue,
}: {
  label: string;
  value?: number;
  maxValue?: number;
}): ReactNode {
  return (
    <ProgressBar
      value={value}
      maxValue={maxValue}
      isIndeterminate={value === undefined}
      className="flex flex-col gap-2"
    >
      {({ percentage, valueText, isIndeterminate }) => (
        <>
          <div className="flex justify-between gap-4">
            <Label className="font-medium">{label}</Label>
            <span className="text-muted tabular-nums">{valueText}</span>
          </div>
          <div className="h-2 overflow-hidden rounded-full bg-line">
            <div
              className={`h-full rounded-full bg-accent transition-[width] ${isIndeterminate ? "mx-auto animate-sweep" : ""}`}
              style={{ width: `${percentage ?? 30}%` }}
            />
          </div>
        </>
      )}
    </ProgressBar>
  );
}
