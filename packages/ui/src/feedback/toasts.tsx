import { CircleCheck, X } from "lucide-react";
import type { ReactNode } from "react";
import {
  Text,
  UNSTABLE_Toast as Toast,
  UNSTABLE_ToastContent as ToastContent,
  UNSTABLE_ToastQueue as ToastQueue,
  UNSTABLE_ToastRegion as ToastRegion,
} from "react-aria-components";
import { IconButton } from "../controls/button";
import { useWording } from "../wording/wording";

const queue = new ToastQueue<ReactNode>({ maxVisibleToasts: 3 });

/** Confirms something that worked. A failure belongs beside its cause, in a `FailureNotice`. */
export function toast(message: ReactNode): void {
  queue.add(message, { timeout: 6000 });
}

export function Toasts(): ReactNode {
  const { ui } = useWording();
  return (
    <ToastRegion
      queue={queue}
      className="fixed inset-x-4 bottom-4 z-40 flex flex-col-reverse gap-2 outline-none sm:start-auto sm:w-96"
    >
      {({ toast: shown }) => (
        <Toast toast={shown} className="floating-panel flex items-center gap-3 py-2.5 ps-4 pe-2">
          <CircleCheck size={18} className="text-success" />
          <ToastContent className="min-w-0 flex-1 wrap-anywhere">
            <Text slot="title">{shown.content}</Text>
          </ToastContent>
          <IconButton slot="close" icon={X} label={ui.close} />
        </Toast>
      )}
    </ToastRegion>
  );
}
