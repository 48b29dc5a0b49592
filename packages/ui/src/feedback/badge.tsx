import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { type Tone, tones } from "./tones";

export function Badge({
  tone = "neutral",
  icon: Icon,
  children,
}: {
  tone?: Tone;
  icon?: LucideIcon;
  children: ReactNode;
}): ReactNode {
  return (
    <span
      className={`inline-flex shrink-0 items-center gap-1 rounded-md px-2 py-0.5 text-xs/5 font-medium whitespace-nowrap ${tones[tone]}`}
    >
      {Icon && <Icon size={13} />}
      {children}
    </span>
  );
}
