import {
  Button,
  Checkbox,
  type Column,
  DataTable,
  EmptyState,
  Notice,
  Page,
  RelativeTime,
} from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Download, Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import { trpc } from "../../../api";
import { keepRows } from "../../../lists/use-list";
import { CustomerLink } from "../../../people/customer-link";
import { type CustomerRow, CustomerStatus } from "../../../people/customer-status";
import { InvitationLink } from "../../../people/invitation-link";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { BulkActions, downloadCustomers } from "./bulk-actions";
import { CustomerFilters, useCustomerList } from "./customer-filters";

const { customers } = words;

const facts: Column<CustomerRow>[] = [
  { header: customers.columns.status, width: "w-36", cell: (row) => <CustomerStatus customer={row} /> },
  { header: customers.columns.passkeys, width: "w-24", cell: (row) => row.passkeyCount },
  {
    header: customers.columns.lastSignIn,
    width: "w-40",
    cell: ({ lastSignInAt }) =>
      lastSignInAt ? (
        <RelativeTime time={lastSignInAt} />
      ) : (
        <span className="text-muted">{customers.noSignIn}</span>
      ),
  },
  { header: customers.columns.joined, width: "w-40", cell: (row) => <RelativeTime time={row.createdAt} /> },
];

/** The ticked customers. They are forgotten when the filters or the page change, so that none is out of sight. */
function useSelection(view: string): [string[], (ids: string[]) => void] {
  const [selection, setSelection] = useState({ view, ids: [] as string[] });
  if (selection.view !== view) setSelection({ view, ids: [] });
  return [selection.ids, (ids) => setSelection({ view, ids })];
}

export default function CustomersPage(): ReactNode {
  const can = useCan();
  const list = useCustomerList();
  const query = useQuery(trpc.operator.customers.list.queryOptions(list.input, keepRows));
  const { items = [], total } = query.data ?? {};
  const [ids, select] = useSelection(JSON.stringify(list.input));
  const selected = items.filter(({ id }) => ids.includes(id));
  // Every role that may use a bulk action has this one.
  const maySelect = can("customers:revoke-sessions");

  const name = (row: CustomerRow): ReactNode => (
    <div className="flex items-center gap-1">
      {maySelect && (
        <div className="relative z-10 shrink-0">
          <Checkbox
            label={<span className="sr-only">{customers.bulk.select(row.email)}</span>}
            isSelected={ids.includes(row.id)}
            onChange={(isOn) => select(isOn ? [...ids, row.id] : ids.filter((id) => id !== row.id))}
          />
        </div>
      )}
      <div className="min-w-0 flex-1">
        <CustomerLink customer={row} fillsRow />
      </div>
    </div>
  );
  const exportButton = can("customers:export") && (
    <Button icon={Download} isDisabled={!total} onPress={() => downloadCustomers(list.filters)}>
      {customers.export}
    </Button>
  );
  return (
    <Page title={customers.title} description={customers.description} actions={exportButton}>
      <CustomerFilters list={list} />
      {list.filters.search && total === 0 && (
        <Notice
          tone="neutral"
          action={<InvitationLink search={list.filters.search}>{customers.tryInvitations}</InvitationLink>}
        >
          {customers.onlyInvited}
        </Notice>
      )}
      <div className="flex flex-col gap-2">
        <div className="flex min-h-9 flex-wrap items-center gap-x-4 gap-y-2 px-4 sm:px-6">
          {maySelect && items.length > 0 && (
            <Checkbox
              label={customers.bulk.selectPage}
              isSelected={selected.length === items.length}
              onChange={(isOn) => select(isOn ? items.map(({ id }) => id) : [])}
            />
          )}
          <BulkActions selected={selected} onDone={() => select([])} />
          <p aria-live="polite" className="ms-auto text-muted tabular-nums">
            {typeof total === "number" && customers.total(total)}
          </p>
        </div>
        <DataTable
          {...list.table}
          label={customers.title}
          columns={[{ header: customers.columns.customer, cell: name }, ...facts]}
          rowKey={(row) => row.id}
          query={query}
          empty={
            <EmptyState icon={Users} title={customers.empty.title}>
              {customers.empty.body}
            </EmptyState>
          }
        />
      </div>
    </Page>
  );
}
