import { Badge, CopyableText, Facts, IconButton, Item, Menu, MenuItem } from "@keyfold/ui";
import { AppWindow, Ellipsis, KeyRound, Pencil, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api } from "../../../api";
import { words } from "../../../wording";
import { ClientDialog } from "./client-dialog";
import type { Client } from "./client-form";
import { Credentials } from "./credentials";

const { clients } = words;

export function ClientItem({ client }: { client: Client }): ReactNode {
  const { id, name, type, redirectUris, backchannelLogoutUri, groups, offlineDays, audience } = client;
  const [dialog, setDialog] = useState<"edit" | "rotateSecret" | "delete">();
  const onClose = (): void => setDialog(undefined);
  const badges = (
    <>
      <Badge>{clients.types[type]}</Badge>
      {backchannelLogoutUri && <Badge>{clients.hearsLogouts}</Badge>}
      {client.selfRegistered && <Badge tone="warning">{clients.selfRegistered}</Badge>}
      {groups?.length === 0 && <Badge tone="warning">{clients.admitsNobody}</Badge>}
    </>
  );
  const menu = (
    <Menu trigger={<IconButton icon={Ellipsis} label={clients.actions(name)} />}>
      <MenuItem icon={Pencil} onAction={() => setDialog("edit")}>
        {clients.edit.open}
      </MenuItem>
      {type === "confidential" && (
        <MenuItem icon={KeyRound} onAction={() => setDialog("rotateSecret")}>
          {clients.rotateSecret.open}
        </MenuItem>
      )}
      <MenuItem icon={Trash2} isDangerous onAction={() => setDialog("delete")}>
        {clients.delete.open}
      </MenuItem>
    </Menu>
  );
  return (
    <Item icon={AppWindow} tone="accent" title={name} badges={badges} actions={menu}>
      <CopyableText value={id} what={clients.idOf(name)} />
      <p className="wrap-anywhere">{redirectUris.join(", ")}</p>
      <Facts>
        {Boolean(groups?.length) && clients.admits(groups ?? [])}
        {offlineDays !== null && clients.offline(offlineDays)}
        {audience && <span className="wrap-anywhere">{clients.jwtsFor(audience)}</span>}
        {client.grants.map((grant) => clients.fields[grant])}
      </Facts>
      {dialog === "edit" && <ClientDialog client={client} onClose={onClose} />}
      {dialog === "rotateSecret" && (
        <DangerDialog
          {...clients.rotateSecret}
          title={clients.rotateSecret.title(name)}
          run={(reason) => api.operator.clients.rotateSecret.mutate({ id, reason })}
          result={(issued) => <Credentials {...issued} />}
          onClose={onClose}
        />
      )}
      {dialog === "delete" && (
        <DangerDialog
          {...clients.delete}
          title={clients.delete.title(name)}
          run={(reason) => api.operator.clients.delete.mutate({ id, reason })}
          onClose={onClose}
        />
      )}
    </Item>
  );
}
