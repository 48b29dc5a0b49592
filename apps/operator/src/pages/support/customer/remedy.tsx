import { Button } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { type ToolName, tools } from "./tools";

/** The button for the tool that mends a problem, or word that it takes another role. */
export function Remedy({
  tool,
  onChoose,
}: {
  tool: ToolName;
  onChoose: (tool: ToolName) => void;
}): ReactNode {
  const can = useCan();
  const { action } = words.customerTools[tool];
  const { icon, requires } = tools[tool];
  if (!can(requires)) return <p className="w-full text-muted">{words.customerTools.notYours(action)}</p>;
  return (
    <Button size="small" icon={icon} onPress={() => onChoose(tool)}>
      {action}
    </Button>
  );
}
