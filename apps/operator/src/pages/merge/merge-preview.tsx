import { Button, buttonClass, Notice, TextField } from "@keyfold/ui";
import { Link } from "@tanstack/react-router";
import { Send } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../actions/danger-dialog";
import { api, type Outputs } from "../../api";
import { words } from "../../wording";
import { mergePath } from "./merge-status";
import { OtherChoice, PlanTable } from "./plan-table";

type Preview = Outputs["operator"]["merges"]["preview"];

const { preview } = words.merges;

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
      {tables.length > 0 && <PlanTable title={preview.tables} plans={tables} />}
      <OtherChoice {...plan} />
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
