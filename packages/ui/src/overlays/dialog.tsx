import { X } from "lucide-react";
import type { ReactNode } from "react";
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { IconButton } from "../controls/button";
import { useWording } from "../wording/wording";

const placements = {
  centre: {
    overlay: "items-end justify-center p-3 sm:items-center",
    panel: "floating-panel max-h-full w-full max-w-md rounded-2xl! p-6",
  },
  top: {
    overlay: "items-start justify-center p-3 sm:pt-[14vh]",
    panel: "floating-panel max-h-full w-full max-w-xl rounded-2xl! p-5",
  },
  side: { overlay: "", panel: "h-full w-72 max-w-[85vw] border-e bg-surface p-4" },
};

export interface DialogProps {
  title: string;
  description?: ReactNode;
  placement?: keyof typeof placements;
  /** False keeps it open when the page behind it is clicked. Escape and its buttons still close it. */
  isDismissable?: boolean;
  onClose: () => void;
  children: ReactNode;
}

/** Open for as long as it is rendered, so its state starts afresh each time. */
export function Dialog({
  title,
  description,
  placement = "centre",
  isDismissable = true,
  onClose,
  children,
}: DialogProps): ReactNode {
  const { ui } = useWording();
  const { overlay, panel } = placements[placement];
  return (
    <ModalOverlay
      isOpen
      isDismissable={isDismissable}
      onOpenChange={onClose}
      className={`fixed inset-x-0 top-0 z-50 flex h-(--visual-viewport-height) bg-scrim ${overlay}`}
    >
      <Modal className={`overflow-y-auto ${panel}`}>
        <AriaDialog className="relative flex flex-col gap-5 outline-none">
          <div className="wrap-anywhere">
            <Heading slot="title" className="pe-9 text-lg font-semibold tracking-tight">
              {title}
            </Heading>
            {description && <div className="mt-1 text-muted">{description}</div>}
          </div>
          {children}
          <IconButton icon={X} label={ui.close} onPress={onClose} className="absolute -end-1 -top-0.5" />
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}
