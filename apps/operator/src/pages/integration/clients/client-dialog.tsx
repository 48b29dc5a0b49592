import { Checkbox, TextField } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api } from "../../../api";
import { Disclosure } from "../../../lists/disclosure";
import { words } from "../../../wording";
import { claimLine, type Client, type ClientForm, fieldsOf, formOf, lines } from "./client-form";
import { Credentials } from "./credentials";

const { fields, create, edit } = words.clients;

interface ClientFieldsProps {
  isNew: boolean;
  form: ClientForm;
  onChange: (form: ClientForm) => void;
}

function ClientFields({ isNew, form, onChange }: ClientFieldsProps): ReactNode {
  const { text, ticks } = form;
  const field = (name: keyof typeof text) => ({
    name,
    label: fields[name],
    description: name === "name" ? undefined : fields[`${name}Hint`],
    autoComplete: "off",
    spellCheck: "false",
    value: text[name],
    onChange: (value: string) => onChange({ ticks, text: { ...text, [name]: value } }),
  });
  const tick = (name: keyof typeof ticks): ReactNode => (
    <Checkbox
      label={fields[name]}
      description={fields[`${name}Hint`]}
      isSelected={ticks[name]}
      onChange={(value) => onChange({ text, ticks: { ...ticks, [name]: value } })}
    />
  );
  const [hasOptions] = useState(
    Boolean(
      text.offlineDays || text.audience || text.claims || ticks.device_code || ticks.client_credentials,
    ),
  );
  return (
    <>
      <TextField {...field("name")} autoFocus isRequired maxLength={100} />
      <TextField {...field("redirectUris")} rows={2} placeholder="https://app.example.com/callback" />
      <TextField {...field("postLogoutRedirectUris")} rows={2} />
      <TextField {...field("backchannelLogoutUri")} inputMode="url" />
      {isNew && tick("isPublic")}
      {tick("onlyGroups")}
      {ticks.onlyGroups && <TextField {...field("groups")} />}
      <Disclosure label={fields.more} isOpen={hasOptions}>
        <div className="flex flex-col gap-5 pt-2">
          {isNew && <TextField {...field("id")} maxLength={100} />}
          <TextField {...field("offlineDays")} inputMode="numeric" />
          <TextField {...field("audience")} inputMode="url" />
          <TextField
            {...field("claims")}
            rows={2}
            validate={(typed) =>
              lines(typed).every((line) => claimLine.test(line)) ? null : fields.claimsFault
            }
          />
          {tick(ticks.isPublic ? "exactPort" : "requirePkce")}
          {tick("device_code")}
          {!ticks.isPublic && tick("client_credentials")}
        </div>
      </Disclosure>
    </>
  );
}

/** Registers a client, or edits the given one. */
export function ClientDialog({ client, onClose }: { client?: Client; onClose: () => void }): ReactNode {
  const [form, setForm] = useState(() => formOf(client));
  const inputs = <ClientFields isNew={!client} form={form} onChange={setForm} />;
  const common = { isDangerous: false, asksReason: false, onClose };
  const [id, type] = [
    form.text.id.trim() || undefined,
    form.ticks.isPublic ? "public" : "confidential",
  ] as const;

  return client ? (
    <DangerDialog
      {...common}
      {...edit}
      title={edit.title(client.name)}
      run={() => api.operator.clients.update.mutate({ id: client.id, ...fieldsOf(form) })}
    >
      {inputs}
    </DangerDialog>
  ) : (
    <DangerDialog
      {...common}
      {...create}
      title={create.open}
      run={() => api.operator.clients.create.mutate({ ...fieldsOf(form), id, type })}
      result={(issued) => <Credentials {...issued} />}
    >
      {inputs}
    </DangerDialog>
  );
}
