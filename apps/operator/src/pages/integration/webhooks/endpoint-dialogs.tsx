import { Checkbox, TextField } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api, type Outputs } from "../../../api";
import { Checklist } from "../../../forms/checklist";
import { words } from "../../../wording";
import { ShownOnce } from "../shown-once";

export type Endpoint = Outputs["operator"]["webhooks"]["list"]["items"][number];
export type EndpointAction = "pause" | "resume" | "replayUndelivered" | "rotateSecret" | "delete";
type Result = { auditId: number; secret?: string };

const { webhooks } = words;
const calls = api.operator.webhooks;

const showSecret = ({ secret }: Result): ReactNode =>
  secret && <ShownOnce value={secret} what={webhooks.secret} />;

/** Adds an endpoint, or edits the one given. */
export function EndpointForm({ endpoint, onClose }: { endpoint?: Endpoint; onClose: () => void }): ReactNode {
  const { create, edit, fields } = webhooks;
  const [url, setUrl] = useState(endpoint?.url ?? "");
  const [events, setEvents] = useState(endpoint?.events ?? null);
  return (
    <DangerDialog<Result>
      title={endpoint ? edit.title : create.open}
      effects={(endpoint ? edit : create).effects}
      action={endpoint ? edit.confirm : create.action}
      isDangerous={false}
      asksReason={false}
      run={() =>
        endpoint
          ? calls.update.mutate({ id: endpoint.id, url, events })
          : calls.create.mutate({ url, events })
      }
      done={(endpoint ? edit : create).done}
      result={showSecret}
      onClose={onClose}
    >
      <TextField
        autoFocus
        isRequired
        name="url"
        inputMode="url"
        autoComplete="off"
        label={fields.url}
        description={fields.urlHint}
        value={url}
        onChange={setUrl}
      />
      <Checkbox
        label={fields.everyEvent}
        isSelected={events === null}
        onChange={(isOn) => setEvents(isOn ? null : [])}
      />
      {events && (
        <Checklist
          showsNames
          label={fields.events}
          choices={webhooks.events}
          value={events}
          onChange={setEvents}
        />
      )}
    </DangerDialog>
  );
}

const runs: Record<EndpointAction, (id: string, reason: string) => Promise<Result>> = {
  pause: (id) => calls.update.mutate({ id, paused: true }),
  resume: (id) => calls.update.mutate({ id, paused: false }),
  replayUndelivered: (id) => calls.replayUndelivered.mutate({ id }),
  rotateSecret: (id) => calls.rotateSecret.mutate({ id }),
  delete: (id, reason) => calls.delete.mutate({ id, reason }),
};

interface EndpointDialogProps {
  endpoint: Endpoint;
  action: EndpointAction;
  onClose: () => void;
}

export function EndpointDialog({ endpoint, action, onClose }: EndpointDialogProps): ReactNode {
  return (
    <DangerDialog
      {...webhooks[action]}
      title={webhooks[action].action}
      description={<span className="wrap-anywhere">{endpoint.url}</span>}
      isDangerous={action === "delete"}
      asksReason={action === "delete"}
      run={(reason) => runs[action](endpoint.id, reason)}
      result={showSecret}
      onClose={onClose}
    />
  );
}
