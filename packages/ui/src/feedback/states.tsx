import { CloudAlert, type LucideIcon, RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../controls/button";
import { useWording } from "../wording/wording";
import { FailureText } from "./failure-notice";
import { IconTile } from "./icon-tile";
import type { Tone } from "./tones";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  tone?: Tone;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ icon, title, tone, action, children }: EmptyStateProps): ReactNode {
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className="flex flex-col items-center px-6 py-14 text-center"
    >
      <IconTile icon={icon} tone={tone} isLarge />
      <p className="mt-4 text-base font-semibold">{title}</p>
      {children && <div className="mt-1 max-w-sm wrap-anywhere text-muted">{children}</div>}
      {action && <div className="mt-5">{action}</div>}
    </div>
  );
}

export function ErrorState({ error, onRetry }: { error: unknown; onRetry: () => unknown }): ReactNode {
  const { ui } = useWording();
  const retry = (
    <Button icon={RotateCw} onPress={() => onRetry()}>
      {ui.retry}
    </Button>
  );
  return (
    <EmptyState icon={CloudAlert} tone="danger" title={ui.loadFailed} action={retry}>
      <FailureText error={error} />
    </EmptyState>
  );
}
