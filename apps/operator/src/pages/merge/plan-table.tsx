import { type Column, Notice } from "@keyfold/ui";
import type { ReactNode } from "react";
import type { Outputs } from "../../api";
import { TitledTable } from "../../lists/titled-table";
import { words } from "../../wording";
import { number } from "../../wording/counts";

type Preview = Outputs["operator"]["merges"]["preview"];
type Plan = Preview["tables"][number];

const { preview } = words.merges;

function count(header: string, of: (plan: Plan) => number, emphasis = ""): Column<Plan> {
  return {
    header,
    width: "w-30",
    cell: (plan) => (
      <span className={`tabular-nums ${of(plan) > 0 ? emphasis : "text-muted"}`}>{number(of(plan))}</span>
    ),
  };
}

/** A row that follows another changes no id, so the plan does not count it as moved, but it is not left behind either. */
const leftBehind = ({ follows, secondaryRows, moved, setAside }: Plan): number =>
  follows ? 0 : Math.max(0, secondaryRows - moved - setAside);

const columns: Column<Plan>[] = [
  {
    header: preview.columns.table,
    cell: ({ label, policy, follows, passed, combined }) => (
      <>
        <p className="font-medium">{label}</p>
        <div className="text-[0.8125rem]/5 font-normal">
          <p className="text-muted">{follows ? preview.follows : preview.policies[policy]}</p>
          {passed > 0 && <p>{preview.passed(passed)}</p>}
          {combined > 0 && <p>{preview.combined(combined)}</p>}
        </div>
      </>
    ),
  },
  count(preview.columns.primary, (plan) => plan.primaryRows),
  count(preview.columns.secondary, (plan) => plan.secondaryRows),
  count(preview.columns.moved, (plan) => plan.moved, "font-semibold text-success"),
  count(preview.columns.setAside, (plan) => plan.setAside, "font-semibold text-warning"),
  count(preview.columns.left, leftBehind),
];

export function PlanTable({ title, plans }: { title: string; plans: Plan[] }): ReactNode {
  // A table can be declared once for each of its columns.
  const rows = plans.map((plan) =>
    plans.some((other) => other !== plan && other.label === plan.label)
      ? { ...plan, label: `${plan.label} (${plan.key.slice(plan.table.length + 1)})` }
      : plan,
  );
  return (
    <>
      <TitledTable title={title} columns={columns} rows={rows} />
      {plans.some(({ setAside }) => setAside > 0) && <p className="-mt-3 text-muted">{preview.setAside}</p>}
    </>
  );
}

/** What changes if the holder keeps the secondary's rows wherever they are asked. */
export function OtherChoice({ tables, ifSecondaryChosen }: Preview): ReactNode {
  if (!ifSecondaryChosen) return null;
  if (ifSecondaryChosen.obstacles.length > 0)
    return (
      <Notice tone="warning" title={preview.otherChoiceFails}>
        {ifSecondaryChosen.obstacles.join(" ")}
      </Notice>
    );
  const planned = new Set(tables.map((plan) => JSON.stringify(plan)));
  const differing = ifSecondaryChosen.tables.filter((plan) => !planned.has(JSON.stringify(plan)));
  return (
    differing.length > 0 && <TitledTable title={preview.otherChoice} columns={columns} rows={differing} />
  );
}
