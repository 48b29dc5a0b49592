import { Button, buttonClass, type Column, Notice, TextField } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import { Send } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../actions/danger-dialog";
import { api, type Outputs } from "../../api";
import { TitledTable } from "../../lists/titled-table";
import { words } from "../../wording";
import { number } from "../../wording/counts";
import { mergePath } from "./merge-status";

type Preview = Outputs["operator"]["merges"]["preview"];
type Plan = Preview["tables"][number];

const { preview } = words.merges;

function count(header: string, of: (plan: Plan) => number, emphasis = ""): Column<Plan> {
  return {
    header,
    width: "w-34",
    cell: (plan) => (
      <span className={`tabular-nums ${of(plan) > 0 ? emphasis : "text-muted"}`}>{number(of(plan))}</span>
    ),
  };
}

const columns: Column<Plan>[] = [
  {
    header: preview.columns.table,
    cell: ({ label, policy }) => (
      <>
        <p className="font-medium">{label}</p>
        <p className="text-[0.8125rem]/5 font-normal text-muted">{preview.policies[policy]}</p>
      </>
    ),
  },
  count(preview.columns.primary, (plan) => plan.primaryRows),
  count(preview.columns.secondary, (plan) => plan.secondaryRows),
  count(preview.columns.moved, (plan) => plan.moved, "font-semibold text-success"),
  count(preview.columns.setAside, (plan) => plan.setAside, "font-semibold text-warning"),
  count(preview.columns.left, (plan) => Math.max(0, plan.secondaryRows - plan.moved - plan.setAside)),
];

function StartDialog({ plan, onClose }: { plan: Preview; onClose: () => void }): ReactNode {
  const [ticket, setTicket] = useState("");
  const pair = { primaryUserId: plan.primary.id, secondaryUserId: plan.secondary.id };
  return (
    <DangerDialog
      title={preview.title}
      effects={preview.effects(plan.primary.email, plan.secondary.email)}
      action={preview.action}
      isDangerous={false}
      asksReason={false}
      run={() => api.operator.merges.initiate.mutate({ ...pair, ticket })}
      done={preview.done}
      result={({ mergeId }) => (
        <Link to={mergePath(mergeId)} className={buttonClass()}>
          {preview.open}
        </Link>
      )}
      onClose={onClose}
    >
      <TextField
        autoFocus
        name="ticket"
        label={preview.ticket}
        isRequired
        maxLength={100}
        value={ticket}
        onChange={setTicket}
      />
    </DangerDialog>
  );
}

export function MergePreview({ plan }: { plan: Preview }): ReactNode {
  const [isStarting, setStarting] = useState(false);
  const { obstacles, tables, primary, secondary } = plan;
  return (
    <>
      <TitledTable title={preview.tables} columns={columns} rows={tables} />
      {tables.some(({ setAside }) => setAside > 0) && <p className="-mt-3 text-muted">{preview.setAside}</p>}
      {obstacles.length > 0 ? (
        <Notice tone="warning" title={preview.blocked}>
          {obstacles.join(" ")}
        </Notice>
      ) : (
        primary.passkeyCount * secondary.passkeyCount === 0 && (
          <Notice tone="warning">{preview.noPasskey}</Notice>
        )
      )}
      <Button
        variant="primary"
        icon={Send}
        className="sm:self-end"
        isDisabled={obstacles.length > 0}
        onPress={() => setStarting(true)}
      >
        {preview.title}
      </Button>
      {isStarting && <StartDialog plan={plan} onClose={() => setStarting(false)} />}
    </>
  );
}
