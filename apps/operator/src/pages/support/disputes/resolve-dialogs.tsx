import { Checkbox, formatDateTime, isolate, Notice } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api, type Outputs } from "../../../api";
import { words } from "../../../wording";
import type { Stakes } from "./dispute-status";

interface ResolveProps {
  disputeId: string;
  stakes: Stakes;
  onClose: () => void;
}

const { restore, uphold, stillShut } = words.disputes;

const saying =
  (done: string) =>
  ({ accountOpen }: Outputs["operator"]["disputes"]["resolve"]): string =>
    accountOpen ? done : `${done} ${stillShut}`;

export function RestoreDialog({ disputeId, stakes, onClose }: ResolveProps): ReactNode {
  const [keepEmail, setKeepEmail] = useState(false);
  const [revokePasskeys, setRevoked] = useState<string[]>([]);
  const { earlierEmail, earlierEmailTaken } = stakes;
  const alsoKept = stakes.passkeys.filter(({ atSignIn, isDisputing }) => atSignIn === "held" && !isDisputing);
  return (
    <DangerDialog
      title={restore.action}
      action={restore.action}
      effects={[
        earlierEmail && !keepEmail ? restore.email(isolate(earlierEmail)) : restore.sameEmail,
        ...restore.effects,
      ]}
      run={(reason) =>
        api.operator.disputes.resolve.mutate({
          disputeId,
          outcome: "restore",
          reason,
          keepEmail,
          revokePasskeys,
        })
      }
      done={saying(restore.done)}
      onClose={onClose}
    >
      {earlierEmailTaken && (
        <Checkbox
          label={restore.keepEmail}
          description={restore.keepEmailHint}
          isSelected={keepEmail}
          onChange={setKeepEmail}
        />
      )}
      {alsoKept.map(({ reference, label, createdAt }) => (
        <Checkbox
          key={reference}
          label={restore.keepPasskey(isolate(label), formatDateTime(createdAt, words.locale))}
          description={restore.keepPasskeyHint}
          isSelected={!revokePasskeys.includes(reference)}
          onChange={(isKept) =>
            setRevoked(
              isKept ? revokePasskeys.filter((other) => other !== reference) : [...revokePasskeys, reference],
            )
          }
        />
      ))}
    </DangerDialog>
  );
}

export function UpholdDialog({ disputeId, stakes: { passkeys }, onClose }: ResolveProps): ReactNode {
  // Whoever took an account over could dispute with a passkey of their own, to have the owner's retired with it.
  const disputing = passkeys.find(({ isDisputing }) => isDisputing);
  const endsOlder = passkeys.some(
    ({ state, createdAt }) => state === "dormant" && disputing && createdAt < disputing.createdAt,
  );
  return (
    <DangerDialog
      title={uphold.action}
      action={uphold.action}
      effects={uphold.effects}
      run={(reason) => api.operator.disputes.resolve.mutate({ disputeId, outcome: "uphold", reason })}
      done={saying(uphold.done)}
      onClose={onClose}
    >
      {endsOlder && <Notice tone="warning">{uphold.olderDormant}</Notice>}
    </DangerDialog>
  );
}
