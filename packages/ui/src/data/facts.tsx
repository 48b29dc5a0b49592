import { Children, type ReactNode } from "react";

/** Short facts on one line with a dot between them, or one under another on a phone. Empty ones are skipped. */
export function Facts({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="mt-0.5 flex flex-col flex-wrap gap-x-1.5 sm:flex-row">
      {Children.toArray(children)
        .filter(Boolean)
        .map((fact, index) => (
          <span key={index} className="sm:not-last:after:ms-1.5 sm:not-last:after:content-['·']">
            {fact}
          </span>
        ))}
    </p>
  );
}
