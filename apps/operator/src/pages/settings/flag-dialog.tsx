import { TextField } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../actions/danger-dialog";
import { api, type Inputs } from "../../api";
import { words } from "../../wording";

type Assignment = Inputs["operator"]["flags"]["set"];
export type FlagName = Assignment["name"];

/** A change that awaits confirmation. With no value, the flag goes back to its default. */
export interface FlagChange extends Partial<Pick<Assignment, "value">> {
  name: FlagName;
  title: string;
  action: string;
  effect: string;
}

const { flags } = words.settings;

export function FlagDialog({ change, onClose }: { change: FlagChange; onClose: () => void }): ReactNode {
  const { name, value, title, action, effect } = change;
  const [lines, setLines] = useState(Array.isArray(value) ? value.join("\n") : undefined);
  const chosen = lines?.split(/[\s,;]+/).filter(Boolean) ?? value;
  return (
    <DangerDialog
      title={title}
      effects={[effect, flags.spread]}
      action={action}
      isDangerous={name === "auth_disabled" && value === true}
      run={(reason) =>
        chosen === undefined
          ? api.operator.flags.reset.mutate({ name, reason })
          : api.operator.flags.set.mutate({ name, value: chosen, reason })
      }
      done={flags.done}
      onClose={onClose}
    >
      {lines !== undefined && (
        <TextField
          autoFocus
          name="value"
          rows={6}
          spellCheck="false"
          label={flags.allowlist.field}
          description={flags.allowlist.hint}
          value={lines}
          onChange={setLines}
        />
      )}
    </DangerDialog>
  );
}
