import { Button, Menu, MenuItem } from "@keyfold/ui";
import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import type { SectionProps } from "./customer";
import { isBouncing, type ToolName, tools } from "./tools";

const sendsLink = (tool: ToolName): boolean => tool === "sendResetLink" || tool === "ghostReset";

export function ToolMenu({
  customer,
  onChoose,
}: SectionProps & { onChoose: (tool: ToolName) => void }): ReactNode {
  const can = useCan();
  const offered = (Object.keys(tools) as ToolName[]).filter(
    (name) => can(tools[name].requires) && tools[name].fits(customer),
  );
  if (isBouncing(customer)) offered.sort((one, other) => Number(sendsLink(one)) - Number(sendsLink(other)));
  if (offered.length === 0) return null;
  return (
    <Menu
      trigger={
        <Button>
          {words.customerTools.menu}
          <ChevronDown size={16} />
        </Button>
      }
    >
      {offered.map((name) => (
        <MenuItem
          key={name}
          icon={tools[name].icon}
          isDangerous={tools[name].isDangerous}
          onAction={() => onChoose(name)}
        >
          {words.customerTools[name].action}
        </MenuItem>
      ))}
    </Menu>
  );
}
