import { EmailField, TextField } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api, type Outputs } from "../../../api";
import { words } from "../../../wording";

export type Group = Outputs["operator"]["groups"]["list"]["items"][number];

const { groups: say } = words;
const { groups } = api.operator;

/** Creates a group, or edits the given one. */
export function GroupDialog({ group, onClose }: { group?: Group; onClose: () => void }): ReactNode {
  const [name, setName] = useState(group?.name ?? "");
  const [contact, setContact] = useState(group?.contact ?? "");
  const input = { name: name.trim(), contact: contact.trim() || null };
  return (
    <DangerDialog
      {...(group ? say.edit : say.create)}
      isDangerous={false}
      asksReason={false}
      run={() => (group ? groups.update.mutate(input) : groups.create.mutate(input))}
      onClose={onClose}
    >
      {!group && (
        <TextField
          name="name"
          label={say.name}
          description={say.nameHint}
          autoComplete="off"
          autoFocus
          isRequired
          maxLength={64}
          value={name}
          onChange={setName}
        />
      )}
      <TextField
        name="contact"
        label={say.contact}
        description={say.contactHint}
        autoFocus={Boolean(group)}
        maxLength={200}
        value={contact}
        onChange={setContact}
      />
    </DangerDialog>
  );
}

export function DeleteGroupDialog({ group, onClose }: { group: Group; onClose: () => void }): ReactNode {
  const { name, members, apps } = group;
  return (
    <DangerDialog
      title={say.delete.title(name)}
      effects={say.delete.effects(members, apps)}
      action={say.delete.action}
      run={(reason) => groups.delete.mutate({ name, reason })}
      done={({ closedClients }) => say.delete.done(closedClients)}
      onClose={onClose}
    />
  );
}

export function AddMemberDialog({ name, onClose }: { name: string; onClose: () => void }): ReactNode {
  const [email, setEmail] = useState("");
  return (
    <DangerDialog
      {...say.add}
      isDangerous={false}
      asksReason={false}
      run={() => groups.add.mutate({ name, email })}
      done={({ changed }) => (changed ? say.add.done : say.add.unchanged)}
      onClose={onClose}
    >
      <EmailField label={say.add.email} autoComplete="off" autoFocus value={email} onChange={setEmail} />
    </DangerDialog>
  );
}

interface RemoveMemberProps {
  name: string;
  member: { id: string; displayName: string };
  onClose: () => void;
}

export function RemoveMemberDialog({ name, member, onClose }: RemoveMemberProps): ReactNode {
  return (
    <DangerDialog
      {...say.remove}
      title={say.remove.title(member.displayName, name)}
      run={(reason) => groups.remove.mutate({ name, userId: member.id, reason })}
      onClose={onClose}
    />
  );
}
