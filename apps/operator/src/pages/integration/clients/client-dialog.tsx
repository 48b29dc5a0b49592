import { Checkbox, TextField } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api, type Outputs } from "../../../api";
import { words } from "../../../wording";
import { Credentials } from "./credentials";

export type Client = Outputs["operator"]["clients"]["list"]["items"][number];

const { fields, create, edit } = words.clients;
const lines = (text: string): string[] => text.split("\n").flatMap((line) => line.trim() || []);

/** Registers a client, or edits the given one. */
export function ClientDialog({ client, onClose }: { client?: Client; onClose: () => void }): ReactNode {
  const [isPublic, setIsPublic] = useState(false);
  const [typed, setTyped] = useState({
    name: client?.name ?? "",
    redirectUris: client?.redirectUris.join("\n") ?? "",
    postLogoutRedirectUris: client?.postLogoutRedirectUris.join("\n") ?? "",
    backchannelLogoutUri: client?.backchannelLogoutUri ?? "",
  });
  const input = {
    name: typed.name,
    redirectUris: lines(typed.redirectUris),
    postLogoutRedirectUris: lines(typed.postLogoutRedirectUris),
    backchannelLogoutUri: typed.backchannelLogoutUri.trim() || null,
  };

  const field = (name: keyof typeof typed) => ({
    name,
    label: fields[name],
    description: name === "name" ? undefined : fields[`${name}Hint`],
    autoComplete: "off",
    spellCheck: "false",
    value: typed[name],
    onChange: (value: string) => setTyped({ ...typed, [name]: value }),
  });
  const shared = (
    <>
      <TextField {...field("name")} autoFocus isRequired maxLength={100} />
      <TextField
        {...field("redirectUris")}
        isRequired
        rows={2}
        placeholder="https://app.example.com/callback"
      />
      <TextField {...field("postLogoutRedirectUris")} rows={2} />
      <TextField {...field("backchannelLogoutUri")} inputMode="url" />
    </>
  );
  const common = { isDangerous: false, asksReason: false, onClose };

  return client ? (
    <DangerDialog
      {...common}
      {...edit}
      title={edit.title(client.name)}
      run={() => api.operator.clients.update.mutate({ id: client.id, ...input })}
    >
      {shared}
    </DangerDialog>
  ) : (
    <DangerDialog
      {...common}
      {...create}
      title={create.open}
      run={() => api.operator.clients.create.mutate({ ...input, type: isPublic ? "public" : "confidential" })}
      result={(issued) => <Credentials {...issued} />}
    >
      {shared}
      <Checkbox
        label={fields.isPublic}
        description={fields.isPublicHint}
        isSelected={isPublic}
        onChange={setIsPublic}
      />
    </DangerDialog>
  );
}
