import { IconButton, Menu, MenuItem } from "@keyfold/ui";
import { Ellipsis, MailPlus, UserCheck, UserCog, UserX } from "lucide-react";
import type { ReactNode } from "react";
import { useOperator } from "../../../session";
import { words } from "../../../wording";
import type { Member, MemberAction } from "./team-dialogs";

const { team } = words;

interface MemberMenuProps {
  member: Member;
  isLastSuperadmin: boolean;
  onChoose: (action: MemberAction) => void;
}

export function MemberMenu({ member, isLastSuperadmin, onChoose }: MemberMenuProps): ReactNode {
  const isSelf = useOperator().id === member.id;
  const isEnabled = member.status === "active";
  const limits = [isLastSuperadmin && team.lastSuperadmin, isSelf && team.ownAccess]
    .filter(Boolean)
    .join(" ");
  return (
    <Menu
      trigger={<IconButton icon={Ellipsis} label={team.manage(member.displayName)} />}
      header={limits && <p className="text-[0.8125rem]/5 text-muted">{limits}</p>}
    >
      <MenuItem icon={UserCog} isDisabled={isLastSuperadmin} onAction={() => onChoose("setRole")}>
        {team.setRole.action}
      </MenuItem>
      {isEnabled ? (
        <>
          <MenuItem icon={MailPlus} isDisabled={isSelf} onAction={() => onChoose("reinvite")}>
            {team.reinvite.action}
          </MenuItem>
          <MenuItem
            icon={UserX}
            isDangerous
            isDisabled={isLastSuperadmin}
            onAction={() => onChoose("disable")}
          >
            {team.disable.action}
          </MenuItem>
        </>
      ) : (
        <MenuItem icon={UserCheck} onAction={() => onChoose("enable")}>
          {team.enable.action}
        </MenuItem>
      )}
    </Menu>
  );
}
