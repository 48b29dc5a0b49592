import { Button, type Column, DataTable, EmptyState, Page } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Link2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DangerDialog } from "../../../actions/danger-dialog";
import { api, trpc } from "../../../api";
import { ChoiceFilter, FilterBar, SearchFilter } from "../../../lists/filters";
import { NarrowedNotice } from "../../../lists/narrowed-notice";
import { isId, nobody, useCustomerId } from "../../../lists/use-customer-id";
import { keepRows, useList } from "../../../lists/use-list";
import { useCan } from "../../../session";
import { words } from "../../../wording";
import { tokenColumns, type TokenRow } from "./token-columns";

const { tokens } = words;
const { invalidate } = tokens;

const filters = {
  id: "text",
  network: "text",
  userId: "text",
  purpose: Object.keys(tokens.purposes) as TokenRow["purpose"][],
  state: Object.keys(tokens.states) as TokenRow["state"][],
} as const;

export default function TokensPage(): ReactNode {
  const can = useCan();
  const list = useList(filters);
  const customer = useCustomerId(list.filters.userId);
  // Half an address matches nothing. The server would call it an error.
  const userId = customer.id && (isId(customer.id) ? customer.id : nobody);
  const query = useQuery(
    trpc.operator.tokens.list.queryOptions(
      { ...list.input, userId },
      { ...keepRows, enabled: customer.isKnown },
    ),
  );
  const [chosen, setChosen] = useState<TokenRow>();
  const { id, network } = list.filters;

  const mayInvalidate = ({ state, purpose, operatorId }: TokenRow): boolean =>
    state === "active" &&
    purpose !== "cancel_erasure" &&
    purpose !== "undo_email" &&
    (!operatorId || can("team:manage"));
  const actions: Column<TokenRow> = {
    header: tokens.columns.actions,
    width: "w-34",
    cell: (row) =>
      mayInvalidate(row) && (
        <Button size="small" aria-label={invalidate.label(row.sentTo)} onPress={() => setChosen(row)}>
          {invalidate.action}
        </Button>
      ),
  };

  return (
    <Page title={tokens.title} description={tokens.description}>
      {(id ?? network) && (
        <NarrowedNotice action={tokens.showAll} onClear={list.table.onClearFilters}>
          {network ? tokens.onlyNetwork(network) : tokens.onlyOne}
        </NarrowedNotice>
      )}
      <FilterBar>
        <SearchFilter label={tokens.filters.user} {...list.filter("userId")} />
        <ChoiceFilter label={tokens.filters.purpose} choices={tokens.purposes} {...list.filter("purpose")} />
        <ChoiceFilter label={tokens.filters.state} choices={tokens.states} {...list.filter("state")} />
      </FilterBar>
      <DataTable
        {...list.table}
        label={tokens.title}
        columns={can("tokens:invalidate") ? [...tokenColumns, actions] : tokenColumns}
        rowKey={(row) => row.id}
        query={query}
        empty={
          <EmptyState icon={Link2} title={tokens.empty.title}>
            {tokens.empty.body}
          </EmptyState>
        }
      />
      {chosen && (
        <DangerDialog
          title={invalidate.title}
          effects={invalidate.effects(chosen.sentTo, chosen.purpose === "invitation")}
          action={invalidate.action}
          run={(reason) => api.operator.tokens.invalidate.mutate({ id: chosen.id, reason })}
          done={invalidate.done}
          onClose={() => setChosen(undefined)}
        />
      )}
    </Page>
  );
}
