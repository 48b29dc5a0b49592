import type { ReactNode } from "react";
import { Button } from "../controls/button";
import { Form } from "../controls/form";
import { FailureNotice } from "../feedback/failure-notice";
import { useWording } from "../wording/wording";
import { Dialog, type DialogProps } from "./dialog";

interface ActionDialogProps extends Omit<DialogProps, "children" | "placement"> {
  /** The button's text: a verb, never "OK". */
  action: string;
  /** The other button's text, where "Cancel" could be taken for the action. */
  dismissal?: string;
  isDangerous?: boolean;
  isDisabled?: boolean;
  /** The mutation that `onAction` starts. */
  status: { isPending: boolean; error: unknown };
  onAction: () => void;
  /** Takes the form's place. A second dialog would not know where to hand the focus back to. */
  outcome?: ReactNode;
  children?: ReactNode;
}

/** A confirmation or a short form, which stays open to show a failure and take another try. */
export function ActionDialog({
  action,
  dismissal,
  isDangerous,
  isDisabled,
  status,
  onAction,
  outcome,
  children,
  ...dialog
}: ActionDialogProps): ReactNode {
  const { ui } = useWording();
  if (outcome) return <Dialog {...dialog}>{outcome}</Dialog>;
  return (
    <Dialog {...dialog}>
      <Form onSubmit={onAction} error={status.error}>
        {children}
        <FailureNotice error={status.error} />
        <div className="flex flex-col-reverse justify-end gap-2 sm:flex-row">
          <Button onPress={dialog.onClose}>{dismissal ?? ui.cancel}</Button>
          <Button
            type="submit"
            variant={isDangerous ? "danger" : "primary"}
            isPending={status.isPending}
            isDisabled={isDisabled}
          >
            {action}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
