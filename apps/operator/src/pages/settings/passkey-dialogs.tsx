import { ActionDialog, isolate, TextField, toast } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api, type Outputs, queryClient, trpc } from "../../api";
import { words } from "../../wording";

export type OwnPasskey = Outputs["operator"]["credentials"]["list"]["items"][number];

interface DialogProps {
  passkey: OwnPasskey;
  onClose: () => void;
}

const { rename, remove } = words.settings.passkeys;
const { credentials } = api.operator;

export async function announcePasskeyChange(sentence: string): Promise<void> {
  await queryClient.invalidateQueries(trpc.operator.credentials.list.queryFilter());
  toast(sentence);
}

export function RenamePasskeyDialog({ passkey, onClose }: DialogProps): ReactNode {
  const [label, setLabel] = useState(passkey.label);
  const status = useMutation({
    mutationFn: () => credentials.rename.mutate({ id: passkey.id, label }),
    onSuccess: () => announcePasskeyChange(rename.done).then(onClose),
  });
  return (
    <ActionDialog
      title={rename.title}
      action={rename.action}
      status={status}
      onAction={status.mutate}
      onClose={onClose}
    >
      <TextField
        name="label"
        label={rename.field}
        autoComplete="off"
        autoFocus
        maxLength={100}
        isRequired
        value={label}
        onChange={setLabel}
      />
    </ActionDialog>
  );
}

export function RemovePasskeyDialog({ passkey, onClose }: DialogProps): ReactNode {
  const status = useMutation({
    mutationFn: () => credentials.remove.mutate({ id: passkey.id }),
    onSuccess: () => announcePasskeyChange(remove.done),
  });
  return (
    <ActionDialog
      title={remove.title}
      description={remove.body(isolate(passkey.label))}
      action={remove.action}
      isDangerous
      status={status}
      onAction={status.mutate}
      onClose={onClose}
    />
  );
}
