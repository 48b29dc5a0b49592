import { type Column, DataTable, EmptyState, Notice, Page, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Users } from "lucide-react";
import type { ReactNode } from "react";
import { trpc } from "../../../api";
import { FilterBar, SearchFilter } from "../../../lists/filters";
import { keepRows, useList } from "../../../lists/use-list";
import { words } from "../../../wording";
import { InvitationLink } from "../../../people/invitation-link";
import { CustomerLink } from "../../../people/customer-link";
import { type CustomerRow, CustomerStatus } from "../../../people/customer-status";

const { customers } = words;

const columns: Column<CustomerRow>[] = [
  { header: customers.columns.customer, cell: (row) => <CustomerLink customer={row} fillsRow /> },
  { header: customers.columns.status, width: "w-36", cell: (row) => <CustomerStatus customer={row} /> },
  { header: customers.columns.passkeys, width: "w-28", cell: (row) => row.passkeyCount },
  {
    header: customers.columns.joined,
    width: "w-40",
    cell: (row) => <RelativeTime time={row.createdAt} />,
  },
];

export default function CustomersPage(): ReactNode {
  const list = useList({ search: "text" });
  const { search } = list.filters;
  const query = useQuery(trpc.operator.customers.list.queryOptions(list.input, keepRows));
  return (
    <Page title={customers.title} description={customers.description}>
      <FilterBar>
        <SearchFilter label={customers.search} {...list.filter("search")} />
      </FilterBar>
      {search && query.data?.items.length === 0 && (
        <Notice
          tone="neutral"
          action={<InvitationLink search={search}>{customers.tryInvitations}</InvitationLink>}
        >
          {customers.onlyInvited}
        </Notice>
      )}
      <DataTable
        {...list.table}
        label={customers.title}
        columns={columns}
        rowKey={(row) => row.id}
        query={query}
        empty={
          <EmptyState icon={Users} title={customers.empty.title}>
            {customers.empty.body}
          </EmptyState>
        }
      />
    </Page>
  );
}
