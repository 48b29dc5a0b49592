import { EmailField, Select, TextField } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api } from "../../../api";
import { optionsOf } from "../../../forms/options-of";
import { words } from "../../../wording";

const { invite: say } = words.invitations;

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [email, setEmail] = useState("");
  const [name, setName] = useState("");
  const [language, setLanguage] = useState<keyof typeof say.languages>("default");
  return (
    <DangerDialog
      title={say.title}
      effects={say.effects}
      action={say.action}
      isDangerous={false}
      asksReason={false}
      run={() =>
        api.operator.invitations.create.mutate({
          email,
          name: name.trim() || undefined,
          language: language === "default" ? undefined : language,
        })
      }
      done={(sent) => say.done(sent.email)}
      onClose={onClose}
    >
      <EmailField autoFocus label={say.email} autoComplete="off" value={email} onChange={setEmail} />
      <TextField
        name="name"
        label={say.name}
        autoComplete="off"
        maxLength={200}
        value={name}
        onChange={setName}
      />
      <Select
        label={say.language}
        options={optionsOf(say.languages)}
        value={language}
        onChange={setLanguage}
      />
    </DangerDialog>
  );
}
