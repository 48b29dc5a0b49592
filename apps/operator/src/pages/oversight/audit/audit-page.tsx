import { type Column, DataTable, EmptyState, Page } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { ScrollText } from "lucide-react";
import type { ReactNode } from "react";
import { audited, trpc } from "../../../api";
import { ChoiceFilter, FilterBar, SearchFilter } from "../../../lists/filters";
import { NarrowedNotice } from "../../../lists/narrowed-notice";
import { useCustomerId } from "../../../lists/use-customer-id";
import { type Filter, keepRows, useList } from "../../../lists/use-list";
import { words } from "../../../wording";
import { AuditEvent } from "./audit-event";
import type { AuditRow } from "./audit-sentence";
import { DayFilter, onDay } from "./day-filter";
import { DownloadMenu } from "./download-menu";
import { VerifyChain } from "./verify-chain";

const { audit } = words;
const toTheSecond = new Intl.DateTimeFormat(words.locale, { dateStyle: "medium", timeStyle: "medium" });

const columns = (isOpen: boolean): Column<AuditRow>[] => [
  { header: audit.columns.event, cell: (row) => <AuditEvent row={row} isOpen={isOpen} /> },
  {
    header: audit.columns.time,
    width: "w-56",
    cell: ({ at }) => (
      <time dateTime={at} className="text-muted tabular-nums">
        {toTheSecond.format(new Date(at))}
      </time>
    ),
  },
];

/** The log records its own filters for two years, so a name, or an address that is half typed, is never sent. */
function PartyFilter({ onChange, ...filter }: Filter<string> & { label: string }): ReactNode {
  function change(text: string | undefined): void {
    if (!text || /@|^[\w-]{32,}$/.test(text)) onChange(text);
  }
  return <SearchFilter {...filter} onChange={change} />;
}

export default function AuditPage(): ReactNode {
  const list = useList({
    id: "text",
    action: "text",
    actorId: "text",
    targetId: "text",
    from: "text",
    to: "text",
  });
  const { action, from, to } = list.filters;
  const id = list.filters.id?.match(/^[1-9]\d{0,14}$/)?.[0];
  const actor = useCustomerId(list.filters.actorId);
  const target = useCustomerId(list.filters.targetId);
  const filters = {
    ...list.filters,
    actorId: actor.id,
    targetId: target.id,
    id: id ? Number(id) : undefined,
    from: onDay(from, "00:00:00.000"),
    to: onDay(to, "23:59:59.999"),
  };
  const query = useQuery(
    trpc.operator.audit.list.queryOptions(
      { ...filters, cursor: list.input.cursor },
      { ...keepRows, ...audited, enabled: actor.isKnown && target.isKnown },
    ),
  );
  const known = useQuery(trpc.operator.audit.actions.queryOptions()).data?.actions ?? [];
  const actions = Object.fromEntries([...known, ...(action ? [action] : [])].map((name) => [name, name]));

  return (
    <Page
      title={audit.title}
      description={audit.description}
      actions={
        <>
          <VerifyChain />
          <DownloadMenu filters={filters} isDisabled={!query.data?.items.length} />
        </>
      }
    >
      {id ? (
        <NarrowedNotice action={audit.showAll} onClear={list.table.onClearFilters}>
          {audit.oneRow(id)}
        </NarrowedNotice>
      ) : (
        <FilterBar>
          <ChoiceFilter label={audit.filters.action} choices={actions} {...list.filter("action")} />
          <div className="grid grid-cols-2 gap-3 max-sm:basis-full!">
            <DayFilter label={audit.filters.from} {...list.filter("from")} />
            <DayFilter label={audit.filters.to} {...list.filter("to")} />
          </div>
          <PartyFilter label={audit.filters.actor} {...list.filter("actorId")} />
          <PartyFilter label={audit.filters.target} {...list.filter("targetId")} />
          <p className="basis-full! text-[0.8125rem]/5 text-muted">{audit.filters.hint}</p>
        </FilterBar>
      )}
      <DataTable
        {...list.table}
        label={audit.title}
        columns={columns(id !== undefined && !query.isPlaceholderData)}
        rowKey={(row) => row.id}
        query={query}
        empty={
          <EmptyState icon={ScrollText} title={audit.empty.title}>
            {audit.empty.body}
          </EmptyState>
        }
      />
    </Page>
  );
}
