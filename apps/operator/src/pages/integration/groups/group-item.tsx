import { buttonClass, Facts, Item } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import { UsersRound } from "lucide-react";
import type { ReactNode } from "react";
import { words } from "../../../wording";
import type { Group } from "./group-dialogs";

const { groups: say } = words;

export function GroupItem({ group, children }: { group: Group; children?: ReactNode }): ReactNode {
  const { name, members, apps } = group;
  const actions = (
    <>
      <Link
        to="/groups/$name"
        params={{ name }}
        aria-label={say.membersOf(name)}
        className={buttonClass({ size: "small" })}
      >
        {say.members}
      </Link>
      {children}
    </>
  );
  return (
    <Item icon={UsersRound} title={name} actions={actions}>
      <Facts>
        {say.count(members)}
        {say.admitsTo(apps)}
      </Facts>
    </Item>
  );
}
