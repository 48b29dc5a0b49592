import { Button, Notice, RelativeTime } from "@keyfold/ui";
import type { ReactNode } from "react";
import { useCan } from "../../session";
import { words } from "../../wording";
import type { SectionProps } from "./customer";
import { type ToolName, tools } from "./tools";

const { diagnosis: say } = words.customer;

export function DiagnosisSection({
  customer: { diagnosis },
  onChoose,
}: SectionProps & { onChoose: (tool: ToolName) => void }): ReactNode {
  const can = useCan();

  function offer(remedy: ToolName): ReactNode {
    const { action } = words.customerTools[remedy];
    return can(tools[remedy].requires) ? (
      <Button size="small" icon={tools[remedy].icon} onPress={() => onChoose(remedy)}>
        {action}
      </Button>
    ) : (
      <p className="text-muted">{say.notYours(action)}</p>
    );
  }

  return (
    <section aria-label={say.label} className="flex flex-col gap-3">
      {diagnosis.length === 0 && (
        <Notice tone="success" title={say.fine.title}>
          {say.fine.body}
        </Notice>
      )}
      {diagnosis.map(({ problem, remedy, until }) => (
        <Notice
          key={problem}
          tone={remedy ? "warning" : "neutral"}
          title={say.problems[problem].title}
          action={remedy && offer(remedy)}
        >
          {say.problems[problem].body} {until && <RelativeTime time={until} phrase={say.ends} />}
        </Notice>
      ))}
    </section>
  );
}
