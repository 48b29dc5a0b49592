import { ActionDialog, isolate, Notice, signalPasskeyRemoved, toast } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api } from "../../api";
import { useAppInfo } from "../../app-info";
import { useMessages } from "../../messages/catalogue";
import { type Passkey, refreshPasskeys } from "./passkey";

interface RemovePasskeyDialogProps {
  passkey: Passkey;
  isUsedHere: boolean;
  onClose: () => void;
}

export function RemovePasskeyDialog({ passkey, isUsedHere, onClose }: RemovePasskeyDialogProps): ReactNode {
  const { remove: words } = useMessages().passkeys;
  const { rpId } = useAppInfo();
  const remove = useMutation({
    async mutationFn() {
      // The signal drops every passkey that it does not name, so the list is fresh. Afterwards the session may be gone.
      const before = await api.auth.credentials.list.query();
      await api.auth.credentials.remove.mutate({ id: passkey.id });
      return before.filter(({ id }) => id !== passkey.id);
    },
    async onSuccess(remaining) {
      signalPasskeyRemoved(rpId, passkey, remaining);
      await refreshPasskeys();
      toast(words.done);
    },
  });

  return (
    <ActionDialog
      title={words.title}
      description={words.body(isolate(passkey.label))}
      action={words.action}
      isDangerous
      status={remove}
      onAction={remove.mutate}
      onClose={onClose}
    >
      {isUsedHere && <Notice tone="warning">{words.signsOutHere}</Notice>}
    </ActionDialog>
  );
}
