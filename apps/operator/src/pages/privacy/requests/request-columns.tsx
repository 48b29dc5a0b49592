import { Badge, Button, type Column, formatDate, RelativeTime, type Tone } from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { QuickAction } from "../../../actions/quick-action";
import { api, type Outputs } from "../../../api";
import { Clamped } from "../../../lists/clamped";
import { words } from "../../../wording";
import { CustomerLink } from "../../../people/customer-link";

type RequestRow = Outputs["operator"]["privacy"]["list"]["items"][number];

const { privacy, locale } = words;

const tones: Record<RequestRow["status"], Tone> = {
  building: "accent",
  ready: "success",
  expired: "success",
  failed: "danger",
  cancelled: "neutral",
  scheduled: "warning",
  erased: "success",
};

const Aside = ({ children }: { children: ReactNode }): ReactNode => (
  <p className="text-[0.8125rem]/5 text-muted">{children}</p>
);

function Status({ status, lastError, percentDone, purgeAt }: RequestRow): ReactNode {
  const isFailing = lastError !== null && status !== "failed";
  return (
    <div>
      <Badge tone={isFailing ? "danger" : tones[status]}>
        {isFailing ? privacy.failing : privacy.statuses[status]}
      </Badge>
      {status === "building" && !isFailing && (
        <Aside>{(percentDone / 100).toLocaleString(locale, { style: "percent" })}</Aside>
      )}
      {status === "scheduled" && purgeAt && <Aside>{privacy.purgeOn(formatDate(purgeAt, locale))}</Aside>}
    </div>
  );
}

function Unmapped({ tables }: { tables: string[] }): ReactNode {
  return (
    <details className="mt-1.5 text-[0.8125rem]/5">
      <summary className="cursor-pointer py-0.5 text-warning">
        {privacy.unmapped.summary(tables.length)}
      </summary>
      <p className="wrap-anywhere">{tables.join(", ")}</p>
      <Aside>{privacy.unmapped.advice}</Aside>
    </details>
  );
}

function Deadline({ dueAt, finishedAt, overdue }: RequestRow): ReactNode {
  return (
    <div>
      {formatDate(dueAt, locale)} {overdue && <Badge tone="danger">{privacy.overdue}</Badge>}
      <Aside>
        {finishedAt ? privacy.endedOn(formatDate(finishedAt, locale)) : <RelativeTime time={dueAt} />}
      </Aside>
    </div>
  );
}

function Actions({ id: requestId, status, lastError, customer }: RequestRow): ReactNode {
  const [isCancelling, setCancelling] = useState(false);
  const { retry, cancel } = privacy;
  const canRetry = lastError !== null && status !== "building";
  if (!customer || !(canRetry || status === "scheduled" || isCancelling)) return null;
  return (
    <div className="flex flex-wrap gap-2">
      {canRetry && (
        <QuickAction
          action={retry.action}
          label={retry.label(customer.email)}
          run={() => api.operator.privacy.retry.mutate({ requestId })}
          done={retry.done}
        />
      )}
      {status === "scheduled" && (
        <Button size="small" aria-label={cancel.label(customer.email)} onPress={() => setCancelling(true)}>
          {cancel.button}
        </Button>
      )}
      {isCancelling && (
        <DangerDialog
          title={cancel.title}
          description={<bdi>{customer.email}</bdi>}
          effects={cancel.effects}
          action={cancel.action}
          dismissal={cancel.dismissal}
          isDangerous={false}
          run={(reason) => api.operator.privacy.cancel.mutate({ requestId, reason })}
          done={cancel.done}
          onClose={() => setCancelling(false)}
        />
      )}
    </div>
  );
}

export const requestColumns: Column<RequestRow>[] = [
  {
    header: privacy.columns.customer,
    cell: ({ customer, lastError, unmapped }) => (
      <>
        {customer ? (
          <CustomerLink customer={customer} />
        ) : (
          <span className="text-muted">{privacy.erasedCustomer}</span>
        )}
        {lastError && <p className="mt-1.5 text-[0.8125rem]/5 wrap-anywhere text-danger">{lastError}</p>}
        {unmapped && unmapped.length > 0 && <Unmapped tables={unmapped} />}
      </>
    ),
  },
  {
    header: privacy.columns.request,
    width: "w-48",
    cell: ({ kind, channel, receivedAt, filedByName }) => (
      <div>
        {privacy.kinds[kind]}
        <Aside>{`${privacy.channels[channel]}, ${formatDate(receivedAt, locale)}`}</Aside>
        {filedByName && (
          <Aside>
            <Clamped text={privacy.filedBy(filedByName)} />
          </Aside>
        )}
      </div>
    ),
  },
  { header: privacy.columns.status, width: "w-44", cell: (row) => <Status {...row} /> },
  { header: privacy.columns.deadline, width: "w-42", cell: (row) => <Deadline {...row} /> },
  { header: privacy.columns.actions, width: "w-28", cell: (row) => <Actions {...row} /> },
];
