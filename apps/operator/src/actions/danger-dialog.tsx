import { ActionDialog, TextField } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { queryClient } from "../api";
import { words } from "../wording";
import { Outcome } from "./outcome";

interface DangerDialogProps<Result> {
  title: string;
  description?: ReactNode;
  /** What will happen, a sentence each. */
  effects: readonly string[];
  /** The button's text: a verb, never "OK". */
  action: string;
  dismissal?: string;
  /** False for an action that destroys nothing, whose button is then not red. */
  isDangerous?: boolean;
  isDisabled?: boolean;
  /** False where the procedure takes no reason. */
  asksReason?: boolean;
  run: (reason: string) => Promise<Result>;
  /** The sentence that says what happened. */
  done: string | ((result: Result) => ReactNode);
  /** More to show afterwards, such as a code that is given only once. */
  result?: (result: Result) => ReactNode;
  onClose: () => void;
  /** Further fields, shown above the reason. */
  children?: ReactNode;
}

/** Shows an action's effects, asks for a reason, runs it, and links the result to its audit row. */
export function DangerDialog<Result extends { auditId: number | null }>({
  effects,
  isDangerous = true,
  asksReason = true,
  run,
  done,
  result,
  onClose,
  children,
  ...dialog
}: DangerDialogProps<Result>): ReactNode {
  const [reason, setReason] = useState("");
  // Forgotten when the dialog closes, since a result may hold a secret.
  const change = useMutation({ mutationFn: () => run(reason.trim()), gcTime: 0 });

  function close(): void {
    // Closing cannot call the action back, and would lose its result.
    if (change.isPending) return;
    // Only now, because fresh data may take away the row or button that renders this dialog.
    if (!change.isIdle) void queryClient.invalidateQueries();
    onClose();
  }

  const shownOnce = change.isSuccess && result?.(change.data);
  const outcome = change.isSuccess && (
    <Outcome
      done={typeof done === "string" ? done : done(change.data)}
      auditId={change.data.auditId ?? undefined}
      onClose={close}
    >
      {shownOnce}
    </Outcome>
  );
  return (
    <ActionDialog
      {...dialog}
      isDangerous={isDangerous}
      isDismissable={!shownOnce}
      outcome={outcome}
      status={change}
      onAction={change.mutate}
      onClose={close}
    >
      <div className="rounded-xl bg-sunken px-4 py-3">
        <h3 className="font-medium">{words.actions.effects}</h3>
        <ul className="mt-1 list-disc ps-5 wrap-anywhere text-muted">
          {effects.map((effect) => (
            <li key={effect}>{effect}</li>
          ))}
        </ul>
      </div>
      {children}
      {asksReason && (
        <TextField
          name="reason"
          label={words.actions.reason}
          description={words.actions.reasonHint}
          isRequired
          validate={(text) => (text === "" || text.trim() ? null : words.ui.field.required)}
          maxLength={500}
          value={reason}
          onChange={setReason}
        />
      )}
    </ActionDialog>
  );
}
