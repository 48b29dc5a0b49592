import { ActionDialog, TextField, toast } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api } from "../../api";
import { useMessages } from "../../messages/catalogue";
import { type Passkey, refreshPasskeys } from "./passkey";

export function RenamePasskeyDialog({
  passkey,
  onClose,
}: {
  passkey: Passkey;
  onClose: () => void;
}): ReactNode {
  const { rename: words } = useMessages().passkeys;
  const [label, setLabel] = useState(passkey.label);
  const rename = useMutation({
    mutationFn: () => api.auth.credentials.rename.mutate({ id: passkey.id, label }),
    async onSuccess() {
      await refreshPasskeys();
      onClose();
      toast(words.done);
    },
  });

  return (
    <ActionDialog
      title={words.title}
      action={words.action}
      status={rename}
      onAction={rename.mutate}
      onClose={onClose}
    >
      <TextField
        name="label"
        label={words.label}
        description={words.hint}
        autoComplete="off"
        autoFocus
        maxLength={100}
        isRequired
        value={label}
        onChange={setLabel}
        onFocus={({ target }) => target.select()}
      />
    </ActionDialog>
  );
}
