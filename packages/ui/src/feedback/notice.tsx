import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { type Tone, tones } from "./tones";

const icons = {
  neutral: Info,
  accent: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};
const roles: Partial<Record<Tone, string>> = { danger: "alert", success: "status" };

interface NoticeProps {
  tone?: Tone;
  title?: string;
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone = "accent", title, action, children }: NoticeProps): ReactNode {
  const Icon = icons[tone];
  return (
    <div
      role={roles[tone]}
      className={`flex gap-3 rounded-xl border border-current/15 px-4 py-3 text-start ${tones[tone]}`}
    >
      <Icon size={18} className="mt-0.75" />
      <div className="min-w-0 flex-1 wrap-anywhere text-ink">
        {title && <p className="font-semibold">{title}</p>}
        <div>{children}</div>
        {action && <div className="mt-2.5 mb-1 flex flex-wrap gap-2">{action}</div>}
      </div>
    </div>
  );
}
