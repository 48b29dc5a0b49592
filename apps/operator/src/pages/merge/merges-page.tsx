import { buttonClass, DataTable, EmptyState, Page } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { GitMerge } from "lucide-react";
import type { ReactNode } from "react";
import { trpc } from "../../api";
import { ChoiceFilter, FilterBar } from "../../lists/filters";
import { NarrowedNotice } from "../../lists/narrowed-notice";
import { keepRows, useList } from "../../lists/use-list";
import { useCan } from "../../session";
import { words } from "../../wording";
import { mergeColumns, type MergeRow } from "./merge-columns";
import { MergeRequests } from "./merge-requests";

const { merges } = words;
const filters = { userId: "text", status: Object.keys(merges.statuses) as MergeRow["status"][] } as const;

export default function MergesPage(): ReactNode {
  const can = useCan();
  const list = useList(filters);
  const query = useQuery(trpc.operator.merges.list.queryOptions(list.input, keepRows));
  const start = can("customers:merge:initiate") && (
    <Link to="/merges/new" className={buttonClass({ variant: "primary" })}>
      <GitMerge size={16} />
      {merges.start}
    </Link>
  );

  return (
    <Page title={merges.title} description={merges.description} actions={start}>
      {list.filters.userId && (
        <NarrowedNotice action={merges.showAll} onClear={list.table.onClearFilters}>
          {merges.onlyCustomer}
        </NarrowedNotice>
      )}
      {!list.filters.userId && <MergeRequests />}
      <FilterBar>
        <ChoiceFilter label={merges.columns.status} choices={merges.statuses} {...list.filter("status")} />
      </FilterBar>
      <DataTable
        {...list.table}
        label={merges.title}
        columns={mergeColumns}
        rowKey={(row) => row.mergeId}
        query={query}
        empty={
          <EmptyState icon={GitMerge} title={merges.empty.title}>
            {merges.empty.body}
          </EmptyState>
        }
      />
    </Page>
  );
}
