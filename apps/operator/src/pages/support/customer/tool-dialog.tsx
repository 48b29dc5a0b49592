import { Checkbox, CopyButton, EmailField, Notice, RelativeTime } from "@keyfold/ui";
import { type ReactNode, useRef, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api } from "../../../api";
import { words } from "../../../wording";
import { type ToolName, tools } from "./tools";

const { customerTools: say } = words;
const { customers, ghost } = api.operator;

export interface ToolUse {
  tool: ToolName;
  email: string;
  /** A ghost may have none. */
  userId?: string | null;
}

function SpokenCode({ code, expiresAt }: { code: string; expiresAt: string }): ReactNode {
  return (
    <div className="flex flex-col gap-3">
      <p className="relative flex flex-wrap items-center justify-center gap-2 rounded-xl bg-sunken px-2 py-5">
        <code className="text-xl font-semibold tracking-wider select-all sm:text-2xl">{code}</code>
        <CopyButton value={code} what={say.resetAccess.code} />
      </p>
      <p className="text-muted">
        <RelativeTime time={expiresAt} phrase={say.resetAccess.passOn} />
      </p>
    </div>
  );
}

interface ToolDialogProps extends ToolUse {
  isBouncing?: boolean;
  onClose: () => void;
  /** Called instead once a ghost reset has deleted the account. */
  onGone?: () => void;
}

export function ToolDialog({
  tool,
  email,
  userId,
  isBouncing,
  onClose,
  onGone = onClose,
}: ToolDialogProps): ReactNode {
  const [endSessions, setEndSessions] = useState(true);
  const [newEmail, setNewEmail] = useState("");
  const isGone = useRef(false);
  const { action, effects } = say[tool];
  const isDangerous = tools[tool].isDangerous ?? false;
  const dialog = { title: action, description: <bdi>{email}</bdi>, action, effects, isDangerous, onClose };
  const input = (reason: string) => ({ userId: userId ?? "", reason });

  const warning = isBouncing && <Notice tone="warning">{say.sendResetLink.bouncing}</Notice>;

  switch (tool) {
    case "sendResetLink":
      return (
        <DangerDialog
          {...dialog}
          run={(reason) => customers.sendResetLink.mutate(input(reason))}
          done={({ expiresAt }) => <RelativeTime time={expiresAt} phrase={say.sendResetLink.done} />}
        >
          {warning}
        </DangerDialog>
      );
    case "correctEmail":
      return (
        <DangerDialog
          {...dialog}
          run={(reason) => customers.correctEmail.mutate({ ...input(reason), email: newEmail })}
          done={({ emailSentTo }) => say.correctEmail.done(emailSentTo)}
        >
          <EmailField
            label={say.correctEmail.field}
            autoComplete="off"
            value={newEmail}
            onChange={setNewEmail}
          />
        </DangerDialog>
      );
    case "clearLockout":
      return (
        <DangerDialog
          {...dialog}
          run={(reason) => customers.clearLockout.mutate(input(reason))}
          done={({ hadRecord }) => say.clearLockout.done(hadRecord)}
        />
      );
    case "revokeSessions":
      return (
        <DangerDialog
          {...dialog}
          run={(reason) => customers.revokeSessions.mutate(input(reason))}
          done={({ sessionsRevoked }) => say.revokeSessions.done(sessionsRevoked)}
        />
      );
    case "clearPasskeys":
      return (
        <DangerDialog
          {...dialog}
          run={(reason) => customers.clearPasskeys.mutate({ ...input(reason), endSessions })}
          done={({ passkeysRemoved, sessionsRevoked }) =>
            say.clearPasskeys.done(passkeysRemoved, sessionsRevoked)
          }
        >
          <Checkbox
            label={say.clearPasskeys.endSessions}
            description={say.clearPasskeys.endSessionsHint}
            isSelected={endSessions}
            onChange={setEndSessions}
          />
        </DangerDialog>
      );
    case "resetAccess":
      return (
        <DangerDialog
          {...dialog}
          run={(reason) => customers.resetAccess.mutate(input(reason))}
          done={({ sessionsRevoked }) => say.resetAccess.done(sessionsRevoked)}
          result={(issued) => <SpokenCode {...issued} />}
        />
      );
    case "ghostReset":
      return (
        <DangerDialog
          {...dialog}
          run={(reason) =>
            ghost.reset.mutate({ email, reason }).then((result) => ((isGone.current = true), result))
          }
          done={say.ghostReset.done(email)}
          onClose={() => (isGone.current ? onGone() : onClose())}
        >
          {warning}
        </DangerDialog>
      );
    case "suspend":
    case "reinstate":
      return (
        <DangerDialog
          {...dialog}
          run={(reason) => customers[tool].mutate(input(reason))}
          done={say[tool].done}
        />
      );
  }
}
