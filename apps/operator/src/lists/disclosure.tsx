import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

interface DisclosureProps {
  label: string;
  /** Whether it starts open. */
  isOpen?: boolean;
  children: ReactNode;
}

export function Disclosure({ label, isOpen, children }: DisclosureProps): ReactNode {
  return (
    <details open={isOpen} className="group">
      <summary className="flex min-h-6 w-fit cursor-pointer list-none items-center gap-1 rounded-sm text-[0.8125rem]/5 text-muted hover:text-ink [&::-webkit-details-marker]:hidden">
        <ChevronRight size={14} className="transition-transform group-open:rotate-90" />
        {label}
      </summary>
      <div className="mt-2">{children}</div>
    </details>
  );
}
