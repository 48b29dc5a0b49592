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

/** The operator chose an address, and a swap may have changed its side since the page last loaded. */
async function resendTo(userId: string, mergeId: string, reason: string): Promise<{ auditId: number }> {
  const { primaryUserId } = await merges.get.query({ mergeId });
  return merges.resendCode.mutate({
    mergeId,
    reason,
    side: userId === primaryUserId ? "primary" : "secondary",
  });
}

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
          run={(reason) => resendTo(merge[action].id, mergeId, reason)}
          done={resend.done}
        />
      );
  }
}
