import { type Column, DataTable, EmptyState, Facts, Page, RelativeTime, Tabs } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { BellOff } from "lucide-react";
import type { ReactNode } from "react";
import { QuickAction } from "../../../actions/quick-action";
import { api, type Outputs, trpc } from "../../../api";
import { Clamped } from "../../../lists/clamped";
import { keepRows, useList } from "../../../lists/use-list";
import { useTab } from "../../../lists/use-tab";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { PartyName } from "../../../people/party-name";

type AlertRow = Outputs["operator"]["alerts"]["list"]["items"][number];

const { alerts } = words;
const states = ["open", "acknowledged"] as const;

function AlertSummary({ title, advice, target, facts, mentions }: AlertRow): ReactNode {
  return (
    <>
      <p className="font-medium">{title}</p>
      <div className="text-[0.8125rem]/5 text-muted">
        <p>{advice}</p>
        <Facts>
          <>
            {alerts.about} <PartyName party={target} />
          </>
          {Object.entries(facts).map(([name, value]) =>
            mentions[name] ? (
              <PartyName key={name} party={mentions[name]} />
            ) : (
              alerts.facts[name]?.(String(value))
            ),
          )}
        </Facts>
      </div>
    </>
  );
}

const columns: Column<AlertRow>[] = [
  { header: alerts.columns.alert, cell: (row) => <AlertSummary {...row} /> },
  { header: alerts.columns.raised, width: "w-36", cell: (row) => <RelativeTime time={row.raisedAt} /> },
];

const lastColumn: Record<(typeof states)[number], Column<AlertRow>> = {
  open: {
    header: alerts.columns.actions,
    width: "w-40",
    cell: ({ id, title }) => (
      <QuickAction
        action={alerts.acknowledge}
        label={alerts.acknowledgeLabel(title)}
        run={() => api.operator.alerts.acknowledge.mutate({ id })}
        done={alerts.acknowledged}
      />
    ),
  },
  acknowledged: {
    header: alerts.columns.acknowledged,
    width: "w-48",
    cell: ({ acknowledgedBy }) => (
      <Clamped text={acknowledgedBy?.name ?? ""}>
        <PartyName party={acknowledgedBy} />
      </Clamped>
    ),
  },
};

function AlertTable({ state }: { state: (typeof states)[number] }): ReactNode {
  const mayAcknowledge = useCan()("alerts:manage");
  const list = useList({});
  const query = useQuery(trpc.operator.alerts.list.queryOptions({ ...list.input, state }, keepRows));
  return (
    <DataTable
      {...list.table}
      label={alerts.title}
      columns={state === "open" && !mayAcknowledge ? columns : [...columns, lastColumn[state]]}
      rowKey={(row) => row.id}
      query={query}
      empty={
        <EmptyState icon={BellOff} title={alerts.empty[state].title}>
          {alerts.empty[state].body}
        </EmptyState>
      }
    />
  );
}

export default function AlertsPage(): ReactNode {
  const tabs = states.map((id) => ({ id, label: alerts.tabs[id], content: <AlertTable state={id} /> }));
  return (
    <Page title={alerts.title} description={alerts.description}>
      <Tabs label={alerts.title} tabs={tabs} {...useTab(states)} />
    </Page>
  );
}
