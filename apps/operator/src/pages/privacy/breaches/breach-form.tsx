import {
  Button,
  buttonClass,
  Card,
  CardBody,
  FailureNotice,
  Form,
  Notice,
  Page,
  readFailure,
  Select,
  TextField,
} from "@keyfold/ui";
import { useMutation } from "@tanstack/react-query";
import { Link, useNavigate } from "@tanstack/react-router";
import { type ComponentProps, type ReactNode, useState } from "react";
import { toastAudited } from "../../../actions/audit-link";
import { api, queryClient } from "../../../api";
import { Checklist } from "../../../forms/checklist";
import { words } from "../../../wording";
import { type Breach, breachPath } from "./breach-view";
import { changesOf, type Draft, draftOf, inputOf, type TextName } from "./draft";

const { fields, hints, form, dataKinds } = words.breaches;

interface AffectedProps {
  draft: Draft;
  edit: (changed: Partial<Draft>) => void;
  isNew: boolean;
}

function Affected({ draft, edit, isNew }: AffectedProps): ReactNode {
  const scopes: Draft["scope"][] = isNew
    ? ["unknown", "everyone", "listed"]
    : ["unchanged", "add", "everyone", "listed"];
  return (
    <>
      <Select
        label={fields.affected}
        options={scopes.map((value) => ({ value, label: form.scopes[value] }))}
        value={draft.scope}
        onChange={(scope) => edit({ scope })}
      />
      {(draft.scope === "listed" || draft.scope === "add") && (
        <TextField
          name="affected.customers"
          label={form.list}
          description={form.listHint}
          rows={4}
          isRequired
          spellCheck="false"
          value={draft.customers}
          onChange={(customers) => edit({ customers })}
        />
      )}
    </>
  );
}

/** The field at fault may be far above the button, so it is named here too, by its label. */
function SaveFailure({ error }: { error: unknown }): ReactNode {
  const [issue] = readFailure(error).issues ?? [];
  const labels: Partial<Record<string, string>> = fields;
  const label = labels[issue?.field.split(".")[0] ?? ""];
  if (!issue || !label) return <FailureNotice error={error} />;
  return <Notice tone="danger">{form.fault(label, issue.message)}</Notice>;
}

/** Records a breach, or updates the one given. */
export function BreachForm({ breach }: { breach?: Breach }): ReactNode {
  const navigate = useNavigate();
  const [original] = useState(() => draftOf(breach));
  const [draft, setDraft] = useState(original);
  const edit = (changed: Partial<Draft>): void => setDraft((old) => ({ ...old, ...changed }));
  const text = (name: TextName): ComponentProps<typeof TextField> => ({
    name,
    label: fields[name],
    value: draft[name],
    onChange: (value) => edit({ [name]: value }),
  });

  const save = useMutation({
    async mutationFn(): Promise<{ breachId: string; auditId?: number }> {
      if (!breach) return api.operator.breaches.notify.mutate(inputOf(draft));
      const [breachId, changes] = [breach.id, changesOf(draft, original)];
      if (Object.keys(changes).length === 0) return { breachId };
      return { breachId, ...(await api.operator.breaches.update.mutate({ breachId, ...changes })) };
    },
    async onSuccess({ breachId, auditId }) {
      if (auditId) toastAudited(breach ? form.updated : form.recorded, auditId);
      await queryClient.invalidateQueries();
      await navigate({ to: breachPath(breachId) });
    },
  });

  return (
    <Page
      title={breach ? form.editTitle : words.breaches.record}
      description={breach ? form.editDescription : form.newDescription}
    >
      <div className="max-w-3xl">
        <Form onSubmit={save.mutate} error={save.error}>
          <Card title={form.facts}>
            <CardBody>
              <TextField {...text("title")} isRequired maxLength={200} />
              <TextField {...text("awareAt")} description={hints.awareAt} isRequired type="datetime-local" />
              <TextField
                {...text("description")}
                description={hints.description}
                isRequired
                rows={4}
                maxLength={4000}
              />
              <Checklist
                label={fields.dataKinds}
                choices={dataKinds}
                value={draft.dataKinds}
                onChange={(chosen) => edit({ dataKinds: chosen })}
              />
              <Affected draft={draft} edit={edit} isNew={!breach} />
              <TextField
                {...text("recordCount")}
                description={hints.recordCount}
                inputMode="numeric"
                validate={(value) => (/^\s*\d*\s*$/.test(value) ? null : form.wholeNumber)}
              />
            </CardBody>
          </Card>
          <Card title={form.assessment} description={form.assessmentNote}>
            <CardBody>
              <TextField {...text("consequences")} description={hints.shared} rows={3} maxLength={4000} />
              <TextField {...text("measures")} description={hints.shared} rows={3} maxLength={4000} />
              <TextField {...text("contact")} description={hints.contact} rows={2} maxLength={500} />
              <TextField
                {...text("customerMessage")}
                description={hints.customerMessage}
                rows={4}
                maxLength={4000}
              />
              <TextField
                {...text("delayReasons")}
                description={hints.delayReasons}
                rows={2}
                maxLength={4000}
              />
            </CardBody>
          </Card>
          <SaveFailure error={save.error} />
          <div className="flex flex-col-reverse justify-end gap-2 sm:flex-row">
            <Link to={breach ? breachPath(breach.id) : "/breaches"} className={buttonClass()}>
              {words.ui.cancel}
            </Link>
            <Button type="submit" variant="primary" isPending={save.isPending}>
              {breach ? form.submitEdit : form.submitNew}
            </Button>
          </div>
        </Form>
      </div>
    </Page>
  );
}
