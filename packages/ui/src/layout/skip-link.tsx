import type { ReactNode } from "react";
import { useWording } from "../wording/wording";

/** Leads to the shell's `<main id="content">`. */
export function SkipLink(): ReactNode {
  return (
    <a
      href="#content"
      className="fixed start-3 top-3 z-50 rounded-lg border bg-surface px-4 py-2 font-medium not-focus:sr-only"
    >
      {useWording().ui.skipToContent}
    </a>
  );
}
