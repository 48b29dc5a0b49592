import { Checkbox, CopyButton, EmailField, RelativeTime } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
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

export function ToolDialog({ tool, email, userId, onClose }: ToolUse & { onClose: () => void }): ReactNode {
  const [endSessions, setEndSessions] = useState(true);
  const [newEmail, setNewEmail] = useState("");
  const { action, effects } = say[tool];
  const isDangerous = tools[tool].isDangerous ?? false;
  const dialog = { title: action, description: <bdi>{email}</bdi>, action, effects, isDangerous, onClose };
  const input = (reason: string) => ({ userId: userId ?? "", reason });

  switch (tool) {
    case "sendResetLink":
      return (
        <DangerDialog
          {...dialog}
          run={(reason) => customers.sendResetLink.mutate(input(reason))}
          done={({ expiresAt }) => <RelativeTime time={expiresAt} phrase={say.sendResetLink.done} />}
        />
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
          run={(reason) => ghost.reset.mutate({ email, reason })}
          done={say.ghostReset.done(email)}
        />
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
