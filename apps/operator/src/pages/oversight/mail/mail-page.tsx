import { type Column, DataTable, EmptyState, Page, RelativeTime, Tabs } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { MailCheck } from "lucide-react";
import type { ReactNode } from "react";
import { QuickAction } from "../../../actions/quick-action";
import { api, type Outputs, trpc } from "../../../api";
import { keepRows, useList } from "../../../lists/use-list";
import { useTab } from "../../../lists/use-tab";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { nameInWords } from "../audit/audit-sentence";
import { Recipient } from "../../../people/customer-link";

type MailRow = Outputs["operator"]["mail"]["list"]["items"][number];

const { mail } = words;
const states = ["failed", "delayed"] as const;

const columns: Column<MailRow>[] = [
  {
    header: mail.columns.mail,
    cell: ({ recipient, userId, kind, linkDead }) => (
      <>
        <Recipient address={recipient} userId={userId} />
        <p className="text-[0.8125rem]/5 text-muted">{nameInWords(kind)}</p>
        {linkDead && <p className="text-[0.8125rem]/5 text-warning">{mail.linkDead}</p>}
      </>
    ),
  },
  {
    header: mail.columns.cause,
    width: "w-44",
    cell: ({ lastError, attempts }) => (
      <div>
        {mail.cause(lastError ?? "")}
        <p className="text-[0.8125rem]/5 text-muted">{lastError}</p>
        <p className="text-[0.8125rem]/5 text-muted">{mail.attempts(attempts)}</p>
      </div>
    ),
  },
  { header: mail.columns.queued, width: "w-34", cell: (row) => <RelativeTime time={row.createdAt} /> },
];

const actions: Column<MailRow> = {
  header: mail.columns.actions,
  width: "w-48",
  cell: ({ id, recipient, linkDead }) => (
    <div className="flex gap-2">
      <QuickAction
        action={mail.retry}
        label={mail.retryLabel(recipient)}
        isDisabled={linkDead}
        run={() => api.operator.mail.retry.mutate({ id })}
        done={mail.retried}
      />
      <QuickAction
        action={mail.dismiss}
        label={mail.dismissLabel(recipient)}
        run={() => api.operator.mail.dismiss.mutate({ id })}
        done={mail.dismissed}
      />
    </div>
  ),
};

type State = (typeof states)[number];

async function retryAll(state: State): Promise<{ auditId: number }> {
  let batch = await api.operator.mail.retryAll.mutate({ state });
  while (batch.next) batch = await api.operator.mail.retryAll.mutate({ state, after: batch.next });
  return batch;
}

function MailTable({ state }: { state: State }): ReactNode {
  const mayRetry = useCan()("mail:retry");
  const list = useList({});
  const query = useQuery(trpc.operator.mail.list.queryOptions({ ...list.input, state }, keepRows));
  const hasRetriable = query.data?.items.some(({ linkDead }) => !linkDead) || Boolean(query.data?.nextCursor);
  return (
    <div className="flex flex-col gap-4">
      {mayRetry && hasRetriable && (
        <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
          <p className="text-sm text-muted">{mail.retryAll.hint}</p>
          <QuickAction
            action={mail.retryAll[state]}
            label={mail.retryAll[state]}
            run={() => retryAll(state)}
            done={mail.retryAll.done}
          />
        </div>
      )}
      <DataTable
        {...list.table}
        label={mail.title}
        columns={state === "failed" && mayRetry ? [...columns, actions] : columns}
        rowKey={(row) => row.id}
        query={query}
        empty={
          <EmptyState icon={MailCheck} title={mail.empty[state].title}>
            {mail.empty[state].body}
          </EmptyState>
        }
      />
    </div>
  );
}

export default function MailPage(): ReactNode {
  const tabs = states.map((id) => ({ id, label: mail.tabs[id], content: <MailTable state={id} /> }));
  return (
    <Page title={mail.title} description={mail.description}>
      <Tabs label={mail.title} tabs={tabs} {...useTab(states)} />
    </Page>
  );
}
