import { buttonClass, type Column, DataTable, EmptyState, Page, RelativeTime } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Plus, Siren } from "lucide-react";
import type { ReactNode } from "react";
import { trpc } from "../../../api";
import { keepRows, useList } from "../../../lists/use-list";
import { words } from "../../../wording";
import { breachPath, type BreachRow } from "./breach-view";
import { ClockBadge } from "./clock";

const { breaches } = words;

const columns: Column<BreachRow>[] = [
  {
    header: breaches.columns.breach,
    cell: ({ id, title }) => (
      <Link to={breachPath(id)} className="rounded-lg font-medium wrap-anywhere after:absolute after:inset-0">
        <bdi>{title}</bdi>
      </Link>
    ),
  },
  { header: breaches.columns.clock, width: "w-52", cell: (row) => <ClockBadge breach={row} /> },
  {
    header: breaches.columns.affected,
    width: "w-44",
    cell: (row) => (row.scope === "unknown" ? breaches.notYetKnown : breaches.customers(row.affectedCount)),
  },
  { header: breaches.columns.aware, width: "w-40", cell: (row) => <RelativeTime time={row.awareAt} /> },
];

export default function BreachesPage(): ReactNode {
  const list = useList({});
  const query = useQuery(trpc.operator.breaches.list.queryOptions(list.input, keepRows));
  return (
    <Page
      title={breaches.title}
      description={breaches.description}
      actions={
        <Link to="/breaches/new" className={buttonClass({ variant: "primary" })}>
          <Plus size={16} />
          {breaches.record}
        </Link>
      }
    >
      <DataTable
        {...list.table}
        label={breaches.title}
        columns={columns}
        rowKey={(row) => row.id}
        query={query}
        empty={
          <EmptyState icon={Siren} title={breaches.empty.title}>
            {breaches.empty.body}
          </EmptyState>
        }
      />
    </Page>
  );
}
