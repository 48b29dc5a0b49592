import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { type Tone, tones } from "./tones";

export function IconTile({
  icon: Icon,
  tone = "neutral",
  isLarge,
}: {
  icon: LucideIcon;
  tone?: Tone;
  isLarge?: boolean;
}): ReactNode {
  return (
    <span
      className={`grid shrink-0 place-items-center ${isLarge ? "size-12 rounded-2xl" : "size-10 rounded-xl"} ${tones[tone]}`}
    >
      <Icon size={isLarge ? 24 : 19} />
    </span>
  );
}
