import type { ReactNode } from "react";
import { useWording } from "../wording/wording";

export function Skeleton({ className }: { className: string }): ReactNode {
  return <span aria-hidden className={`block animate-pulse rounded-lg bg-line ${className}`} />;
}

export function SkeletonRows({ rows = 2 }: { rows?: number }): ReactNode {
  const { ui } = useWording();
  return (
    <div role="status" aria-label={ui.loading} className="divide-y">
      {Array.from({ length: rows }, (_, row) => (
        <div key={row} className="flex items-center gap-4 px-4 py-4 sm:px-6">
          <Skeleton className="size-10 shrink-0" />
          <div className="flex flex-1 flex-col gap-2.5">
            <Skeleton className="h-3 w-2/5" />
            <Skeleton className="h-3 w-3/5" />
          </div>
        </div>
      ))}
    </div>
  );
}
