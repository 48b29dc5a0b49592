import type { ReactNode } from "react";

/** For someone's own text in a narrow column: two lines at most, and the whole of it under the pointer. */
export function Clamped({ text, children = text }: { text: string; children?: ReactNode }): ReactNode {
  return (
    <span title={text} className="line-clamp-2">
      {children}
    </span>
  );
}
