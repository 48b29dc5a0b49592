import { EmailField, Select } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api, type Outputs } from "../../../api";
import { optionsOf } from "../../../forms/options-of";
import type { Role } from "../../../session";
import { words } from "../../../wording";

export type Member = Outputs["operator"]["team"]["list"]["items"][number];
export type MemberAction = "setRole" | "reinvite" | "disable" | "enable";

const { team, roles } = words;

function RoleField(props: { value: Role; onChange: (role: Role) => void }): ReactNode {
  return (
    <Select label={team.role} description={team.duties[props.value]} options={optionsOf(roles)} {...props} />
  );
}

export function InviteDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [email, setEmail] = useState("");
  const [role, setRole] = useState<Role>("support");
  return (
    <DangerDialog
      title={team.invite.open}
      effects={team.invite.effects}
      action={team.invite.action}
      isDangerous={false}
      asksReason={false}
      run={() => api.operator.team.invite.mutate({ email, role })}
      done={team.invite.done(email.trim())}
      onClose={onClose}
    >
      <EmailField autoFocus autoComplete="off" label={team.invite.email} value={email} onChange={setEmail} />
      <RoleField value={role} onChange={setRole} />
    </DangerDialog>
  );
}

interface MemberDialogProps {
  member: Member;
  action: MemberAction;
  onClose: () => void;
}

export function MemberDialog({ member, action, onClose }: MemberDialogProps): ReactNode {
  const [role, setRole] = useState(member.role);
  const operatorId = member.id;
  const shared = { title: team[action].title(member.displayName), action: team[action].action, onClose };

  if (action === "setRole") {
    return (
      <DangerDialog
        {...shared}
        effects={team.setRole.effects}
        isDangerous={false}
        isDisabled={role === member.role}
        run={(reason) => api.operator.team.setRole.mutate({ operatorId, role, reason })}
        done={team.setRole.done(roles[role])}
      >
        <RoleField value={role} onChange={setRole} />
      </DangerDialog>
    );
  }
  return (
    <DangerDialog<{ auditId: number }>
      {...shared}
      effects={action === "reinvite" ? team.reinvite.effects(member.email) : team[action].effects}
      isDangerous={action !== "enable"}
      run={(reason) => api.operator.team[action].mutate({ operatorId, reason })}
      done={team[action].done}
    />
  );
}
