import { ActionDialog, EmailField, toast } from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useMessages } from "../../messages/catalogue";
import { useSession } from "../../session";
import { NameField } from "./name-field";
import { saveProfile } from "./save-profile";

export function NameDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { profile: words } = useMessages();
  const [displayName, setDisplayName] = useState(useSession().user.displayName);
  const save = useMutation({
    mutationFn: () => saveProfile({ displayName }),
    onSuccess() {
      onClose();
      toast(words.editName.done);
    },
  });
  return (
    <ActionDialog
      title={words.editName.title}
      action={words.editName.action}
      status={save}
      onAction={save.mutate}
      onClose={onClose}
    >
      <NameField
        autoFocus
        value={displayName}
        onChange={setDisplayName}
        onFocus={({ target }) => target.select()}
      />
    </ActionDialog>
  );
}

export function EmailDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { changeEmail: words } = useMessages().profile;
  const current = useSession().user.email;
  const [email, setEmail] = useState("");
  const isCurrent = email.trim().toLowerCase() === current;
  const save = useMutation({ mutationFn: () => saveProfile({ email }), onSuccess: onClose });
  return (
    <ActionDialog
      title={words.title}
      description={words.description}
      action={words.action}
      isDisabled={isCurrent}
      status={save}
      onAction={save.mutate}
      onClose={onClose}
    >
      <EmailField
        label={words.label}
        description={isCurrent ? words.isCurrent : undefined}
        autoFocus
        value={email}
        onChange={setEmail}
      />
    </ActionDialog>
  );
}
