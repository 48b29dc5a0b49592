import { formatDateTime } from "@keyfold/ui";
import type { ReactNode } from "react";
import { DangerDialog } from "../../actions/danger-dialog";
import { api } from "../../api";
import { words } from "../../wording";
import type { Merge, Side } from "./merge-status";

/** A side stands for resending the code to that side's address. */
export type MergeAction = "swap" | "cancel" | "reverse" | Side;

const { swap, resend, cancel, reverse } = words.merges.actions;
const { merges } = api.operator;

interface MergeDialogProps {
  merge: Merge;
  action: MergeAction;
  onClose: () => void;
}

export function MergeDialog({ merge, action, onClose }: MergeDialogProps): ReactNode {
  const { mergeId } = merge;
  const named = (verb: { action: string }) => ({ title: verb.action, action: verb.action, onClose });

  switch (action) {
    case "cancel":
      return (
        <DangerDialog
          {...cancel}
          {...named(cancel)}
          run={(reason) => merges.cancel.mutate({ mergeId, reason })}
        />
      );
    case "swap":
      return (
        <DangerDialog
          {...named(swap)}
          isDangerous={false}
          effects={swap.effects(merge.secondary.email ?? "")}
          run={(reason) => merges.swapPrimary.mutate({ mergeId, reason })}
          done={swap.done}
        />
      );
    case "reverse":
      return (
        <DangerDialog
          {...named(reverse)}
          effects={reverse.effects}
          run={(reason) => merges.requestReversal.mutate({ mergeId, reason })}
          done={({ reversalDueAt }) => reverse.done(formatDateTime(reversalDueAt, words.locale))}
        />
      );
    default:
      return (
        <DangerDialog
          {...named(resend)}
          isDangerous={false}
          effects={resend.effects(merge[action].email ?? "", merge.resendsLeft)}
          run={(reason) => merges.resendCode.mutate({ mergeId, reason, side: action })}
          done={resend.done}
        />
      );
  }
}
