import { type Column, DataTable, EmptyState, Page, Person, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Scale } from "lucide-react";
import type { ReactNode } from "react";
import { type Outputs, trpc } from "../../../api";
import { ChoiceFilter, FilterBar } from "../../../lists/filters";
import { NarrowedNotice } from "../../../lists/narrowed-notice";
import { keepRows, useList } from "../../../lists/use-list";
import { words } from "../../../wording";
import { DisputeStatus } from "./dispute-status";

type DisputeRow = Outputs["operator"]["disputes"]["list"]["items"][number];

const { disputes } = words;
const filters = { userId: "text", status: ["open", "resolved"] } as const;

const columns: Column<DisputeRow>[] = [
  {
    header: disputes.columns.account,
    cell: (row) => (
      <Link
        to="/disputes/$disputeId"
        params={{ disputeId: row.disputeId }}
        className="block rounded-lg after:absolute after:inset-0"
      >
        <Person displayName={row.displayName} email={row.email} />
      </Link>
    ),
  },
  {
    header: disputes.columns.status,
    width: "w-32",
    cell: ({ outcome }) => <DisputeStatus outcome={outcome} />,
  },
  { header: disputes.columns.removed, width: "w-56", cell: ({ removedBy }) => disputes.removedBy[removedBy] },
  {
    header: disputes.columns.opened,
    width: "w-36",
    cell: ({ openedAt }) => <RelativeTime time={openedAt} />,
  },
];

export default function DisputesPage(): ReactNode {
  const list = useList(filters);
  const input = { ...list.input, status: list.filters.status ?? "all" } as const;
  const query = useQuery(trpc.operator.disputes.list.queryOptions(input, keepRows));
  return (
    <Page title={disputes.title} description={disputes.description}>
      {list.filters.userId && (
        <NarrowedNotice action={disputes.showAll} onClear={list.table.onClearFilters}>
          {disputes.onlyCustomer}
        </NarrowedNotice>
      )}
      <FilterBar>
        <ChoiceFilter label={disputes.columns.status} choices={disputes.filter} {...list.filter("status")} />
      </FilterBar>
      <DataTable
        {...list.table}
        label={disputes.title}
        columns={columns}
        rowKey={(row) => row.disputeId}
        query={query}
        empty={
          <EmptyState icon={Scale} title={disputes.empty.title}>
            {disputes.empty.body}
          </EmptyState>
        }
      />
    </Page>
  );
}
