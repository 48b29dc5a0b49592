import { TextField } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api } from "../../../api";
import { Checklist } from "../../../forms/checklist";
import { words } from "../../../wording";
import type { Scope } from "../../../wording/keys";
import { ShownOnce } from "../shown-once";

const { create, scopes: meanings } = words.keys;

export function CreateKeyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [name, setName] = useState("");
  const [scopes, setScopes] = useState<Scope[]>(["sessions:read"]);
  return (
    <DangerDialog
      title={create.open}
      effects={create.effects}
      action={create.action}
      isDangerous={false}
      asksReason={false}
      run={() => api.operator.keys.create.mutate({ name, scopes })}
      done={create.done}
      result={({ key }) => <ShownOnce value={key} what={create.what} />}
      onClose={onClose}
    >
      <TextField
        autoFocus
        isRequired
        name="name"
        autoComplete="off"
        maxLength={100}
        label={create.name}
        description={create.nameHint}
        value={name}
        onChange={setName}
      />
      <Checklist showsNames label={create.scopes} choices={meanings} value={scopes} onChange={setScopes} />
    </DangerDialog>
  );
}
