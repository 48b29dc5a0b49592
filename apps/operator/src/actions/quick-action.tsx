import { ActionDialog, Button, type ButtonProps } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { queryClient } from "../api";
import { toastAudited } from "./audit-link";

interface QuickActionProps extends Pick<ButtonProps, "isDisabled"> {
  /** The button's text, and its fuller name for someone who cannot see which row it is in. */
  action: string;
  label: string;
  run: () => Promise<{ auditId: number }>;
  done: string;
}

/** A row's button for a change too slight to confirm. A failure opens a dialog that offers another try. */
export function QuickAction({ action, label, run, done, ...button }: QuickActionProps): ReactNode {
  const change = useMutation({
    mutationFn: run,
    onSuccess({ auditId }) {
      toastAudited(done, auditId);
      return queryClient.invalidateQueries();
    },
  });
  function giveUp(): void {
    change.reset();
    void queryClient.invalidateQueries();
  }
  return (
    <>
      <Button
        {...button}
        size="small"
        aria-label={label}
        isPending={change.isPending}
        onPress={() => change.mutate()}
      >
        {action}
      </Button>
      {change.isError && (
        <ActionDialog
          title={label}
          action={action}
          status={change}
          onAction={change.mutate}
          onClose={giveUp}
        />
      )}
    </>
  );
}
