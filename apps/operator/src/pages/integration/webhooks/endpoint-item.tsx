import { Badge, IconButton, Item, Menu, MenuItem } from "@keyfold/ui";
import { Ellipsis, KeyRound, Pause, Pencil, Play, RotateCw, Trash2, Webhook } from "lucide-react";
import type { ReactNode } from "react";
import { QuickAction } from "../../../actions/quick-action";
import { api } from "../../../api";
import { words } from "../../../wording";
import type { Endpoint, EndpointAction } from "./endpoint-dialogs";

const { webhooks } = words;
const icons = {
  edit: Pencil,
  pause: Pause,
  resume: Play,
  replayUndelivered: RotateCw,
  rotateSecret: KeyRound,
  delete: Trash2,
};

interface EndpointItemProps {
  endpoint: Endpoint;
  onChoose: (action: EndpointAction | "edit") => void;
}

export function EndpointItem({ endpoint, onChoose }: EndpointItemProps): ReactNode {
  const { id, url, events, paused, pending, failed } = endpoint;
  const offered = [
    "edit",
    paused ? "resume" : "pause",
    "replayUndelivered",
    "rotateSecret",
    "delete",
  ] as const;
  return (
    <Item
      icon={Webhook}
      tone={paused ? "neutral" : "accent"}
      title={url}
      badges={
        <>
          {paused && <Badge>{webhooks.paused}</Badge>}
          {pending > 0 && <Badge tone="warning">{webhooks.waiting(pending)}</Badge>}
          {failed > 0 && <Badge tone="danger">{webhooks.failed(failed)}</Badge>}
        </>
      }
      actions={
        <>
          <QuickAction
            action={webhooks.test.action}
            label={webhooks.test.label(url)}
            isDisabled={paused}
            run={() => api.operator.webhooks.test.mutate({ id })}
            done={webhooks.test.done}
          />
          <Menu trigger={<IconButton icon={Ellipsis} label={webhooks.manage(url)} />}>
            {offered.map((action) => (
              <MenuItem
                key={action}
                icon={icons[action]}
                isDangerous={action === "delete"}
                onAction={() => onChoose(action)}
              >
                {webhooks[action].action}
              </MenuItem>
            ))}
          </Menu>
        </>
      }
    >
      {events?.join(", ") ?? webhooks.everyEvent}
    </Item>
  );
}
