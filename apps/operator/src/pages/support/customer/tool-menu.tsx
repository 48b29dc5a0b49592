import { Button, Menu, MenuItem } from "@keyfold/ui";
import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import type { SectionProps } from "./customer";
import { type ToolName, tools } from "./tools";

export function ToolMenu({
  customer,
  onChoose,
}: SectionProps & { onChoose: (tool: ToolName) => void }): ReactNode {
  const can = useCan();
  const offered = (Object.keys(tools) as ToolName[]).filter(
    (name) => can(tools[name].requires) && tools[name].fits(customer),
  );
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
