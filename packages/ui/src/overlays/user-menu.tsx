import { useMutation } from "@tanstack/react-query";
import { LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "react-aria-components";
import { Avatar, Person } from "../data/person";
import { ActionDialog } from "./action-dialog";
import { Menu, MenuItem } from "./menu";

interface UserMenuProps {
  label: string;
  user: { displayName: string; email: string };
  badge?: ReactNode;
  signOutLabel: string;
  signOut: () => Promise<unknown>;
  children?: ReactNode;
}

export function UserMenu({ label, user, badge, signOutLabel, signOut, children }: UserMenuProps): ReactNode {
  // A fresh page load leaves none of this person's data in memory.
  const leave = useMutation({ mutationFn: signOut, onSuccess: () => location.assign("/sign-in") });
  return (
    <>
      <Menu
        trigger={
          <Button aria-label={label} className="shrink-0 cursor-pointer rounded-full">
            <Avatar name={user.displayName} />
          </Button>
        }
        header={
          <div className="flex flex-col items-start gap-2">
            <Person {...user} />
            {badge}
          </div>
        }
      >
        {children}
        <MenuItem icon={LogOut} onAction={() => leave.mutate()}>
          {signOutLabel}
        </MenuItem>
      </Menu>
      {leave.isError && (
        <ActionDialog
          title={signOutLabel}
          action={signOutLabel}
          status={leave}
          onAction={leave.mutate}
          onClose={leave.reset}
        />
      )}
    </>
  );
}
