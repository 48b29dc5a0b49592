import { Button, Notice } from "@keyfold/ui";
import type { ReactNode } from "react";

interface NarrowedNoticeProps {
  action: string;
  onClear: (() => void) | undefined;
  children: string;
}

/** For a filter that a link set, and that has no field of its own. */
export function NarrowedNotice({ action, onClear, children }: NarrowedNoticeProps): ReactNode {
  return (
    <Notice
      action={
        <Button size="small" onPress={onClear}>
          {action}
        </Button>
      }
    >
      {children}
    </Notice>
  );
}
