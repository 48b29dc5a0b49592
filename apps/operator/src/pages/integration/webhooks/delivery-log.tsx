import { Badge, type Column, DataTable, EmptyState, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { QuickAction } from "../../../actions/quick-action";
import { api, type Outputs, trpc } from "../../../api";
import { Disclosure } from "../../../lists/disclosure";
import { ChoiceFilter, FilterBar } from "../../../lists/filters";
import { keepRows, useList } from "../../../lists/use-list";
import { words } from "../../../wording";
import type { Endpoint } from "./endpoint-dialogs";

type Delivery = Outputs["operator"]["webhooks"]["deliveries"]["items"][number];

const { log } = words.webhooks;
const tones = { pending: "warning", delivered: "success", failed: "danger" } as const;
const note = "text-[0.8125rem]/5 text-muted";

function Outcome({ status, attempts, lastStatus, lastError, nextAttemptAt }: Delivery): ReactNode {
  const answer =
    lastStatus === null ? lastError && (log.causes[lastError] ?? lastError) : log.answered(lastStatus);
  return (
    <div>
      <Badge tone={tones[status]}>{log.statuses[status]}</Badge>
      {attempts > 0 && <p className={note}>{[answer, log.attempts(attempts)].join(" · ")}</p>}
      {attempts > 0 && nextAttemptAt && (
        <p className={note}>
          <RelativeTime time={nextAttemptAt} phrase={log.nextTry} />
        </p>
      )}
    </div>
  );
}

const columns: Column<Delivery>[] = [
  {
    header: log.columns.event,
    cell: ({ type, url, eventId, body }) => (
      <>
        <p className="font-medium">{type}</p>
        <p className={`${note} wrap-anywhere`}>{url}</p>
        <Disclosure label={log.payload}>
          <pre className="rounded-xl bg-sunken px-4 py-3 text-xs/5 whitespace-pre-wrap">
            {`webhook-id: ${eventId}\n\n${JSON.stringify(JSON.parse(body), null, 2)}`}
          </pre>
        </Disclosure>
      </>
    ),
  },
  { header: log.columns.outcome, width: "w-56", cell: (row) => <Outcome {...row} /> },
  { header: log.columns.queued, width: "w-34", cell: (row) => <RelativeTime time={row.createdAt} /> },
  {
    header: log.columns.actions,
    width: "w-28",
    cell: ({ id, type, url }) => (
      <QuickAction
        action={log.replay}
        label={log.replayLabel(type, url)}
        run={() => api.operator.webhooks.replay.mutate({ deliveryId: id })}
        done={log.replayed}
      />
    ),
  },
];

export function DeliveryLog({ endpoints }: { endpoints: Endpoint[] }): ReactNode {
  const list = useList({
    endpointId: endpoints.map(({ id }) => id),
    status: ["pending", "delivered", "failed"],
  });
  const query = useQuery(
    trpc.operator.webhooks.deliveries.queryOptions(list.input, {
      ...keepRows,
      // A first attempt is over in moments, and retries take their time.
      refetchInterval: ({ state }) =>
        state.data?.items.some((row) => row.nextAttemptAt && row.attempts === 0) ? 500 : 5000,
    }),
  );
  return (
    <section className="flex flex-col gap-4">
      <h2 className="text-[0.9375rem] font-semibold">{log.title}</h2>
      <FilterBar>
        {endpoints.length > 1 && (
          <ChoiceFilter
            label={log.endpoint}
            choices={Object.fromEntries(endpoints.map(({ id, url }) => [id, url]))}
            {...list.filter("endpointId")}
          />
        )}
        <ChoiceFilter label={log.status} choices={log.statuses} {...list.filter("status")} />
      </FilterBar>
      <DataTable
        {...list.table}
        label={log.title}
        columns={columns}
        rowKey={(row) => row.id}
        query={query}
        empty={
          <EmptyState icon={Send} title={log.empty.title}>
            {log.empty.body}
          </EmptyState>
        }
      />
    </section>
  );
}
