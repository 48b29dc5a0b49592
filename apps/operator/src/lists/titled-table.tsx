import { type Column, DataTable } from "@keyfold/ui";
import type { ReactNode } from "react";

interface TitledTableProps<Row> {
  title: string;
  columns: Column<Row>[];
  rows: Row[];
}

/** A table of rows that are already in hand, or nothing if there are none. */
export function TitledTable<Row>({ title, columns, rows }: TitledTableProps<Row>): ReactNode {
  if (rows.length === 0) return null;
  const query = { data: { items: rows, nextCursor: null }, error: null, refetch: () => undefined };
  return (
    <section className="flex flex-col gap-3">
      <h2 className="text-[0.9375rem] font-semibold">{title}</h2>
      <DataTable
        label={title}
        columns={columns}
        rowKey={(row) => rows.indexOf(row)}
        query={query}
        empty={null}
      />
    </section>
  );
}
