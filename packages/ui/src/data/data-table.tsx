import { ChevronLeft, ChevronRight, SearchX } from "lucide-react";
import { type ReactNode, type Ref, useRef } from "react";
import { Button } from "../controls/button";
import { EmptyState } from "../feedback/states";
import { Card } from "../layout/card";
import { useWording } from "../wording/wording";
import { type QueryState, QueryView } from "./query-view";
import type { CursorPaging } from "./use-cursor-paging";

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** A width class such as `w-40`. Columns without one share what is left. */
  width?: string;
}

interface DataTableProps<Row> {
  label: string;
  /** The first names the row. On a phone or tablet the others follow beneath it, each with its header. */
  columns: readonly Column<Row>[];
  rowKey: (row: Row) => string | number;
  query: QueryState<{ items: Row[]; nextCursor: string | null }> & { isPlaceholderData?: boolean };
  paging?: CursorPaging;
  /** Shown when there are no rows at all. */
  empty: ReactNode;
  /** Give this only while a search or filter applies: it tells "no match" from "empty". */
  onClearFilters?: () => void;
}

export function DataTable<Row>({
  query,
  paging,
  empty,
  onClearFilters,
  ...table
}: DataTableProps<Row>): ReactNode {
  const { table: words } = useWording().ui;
  const nextCursor = query.data?.nextCursor;
  const element = useRef<HTMLTableElement>(null);
  /** The buttons are under the last row, and a new page is read from its first. */
  function turnPage(turn: () => void): void {
    turn();
    element.current?.focus({ preventScroll: true });
    element.current?.scrollIntoView();
  }
  const noMatch = onClearFilters && (
    <EmptyState
      icon={SearchX}
      title={words.noMatch}
      action={<Button onPress={onClearFilters}>{words.clearFilters}</Button>}
    >
      {words.noMatchHint}
    </EmptyState>
  );
  return (
    <Card>
      <QueryView query={query} skeletonRows={5}>
        {({ items }) =>
          items.length > 0 ? (
            <Rows {...table} ref={element} rows={items} isStale={query.isPlaceholderData} />
          ) : (
            (noMatch ?? empty)
          )
        }
      </QueryView>
      {paging && (nextCursor || paging.page > 1) && (
        <div className="flex items-center gap-2 px-4 py-3 sm:px-6">
          <span role="status" className="flex-1 text-muted">
            {words.page(paging.page)}
          </span>
          <Button
            size="small"
            icon={ChevronLeft}
            isDisabled={paging.page === 1}
            onPress={() => turnPage(paging.previous)}
          >
            {words.previous}
          </Button>
          <Button
            size="small"
            isDisabled={!nextCursor}
            onPress={() => nextCursor && !query.isPlaceholderData && turnPage(() => paging.next(nextCursor))}
          >
            {words.next}
            <ChevronRight size={16} />
          </Button>
        </div>
      )}
    </Card>
  );
}

type RowsProps<Row> = Pick<DataTableProps<Row>, "label" | "columns" | "rowKey"> & {
  ref: Ref<HTMLTableElement>;
  rows: Row[];
  isStale?: boolean;
};

const labelledCell =
  "max-lg:flex max-lg:empty:hidden max-lg:items-center max-lg:justify-between max-lg:gap-4 max-lg:text-end max-lg:before:shrink-0 max-lg:before:text-muted max-lg:before:content-[attr(data-header)]";

function Rows<Row>({ label, columns, rowKey, ref, rows, isStale }: RowsProps<Row>): ReactNode {
  return (
    <table
      ref={ref}
      tabIndex={-1}
      aria-label={label}
      aria-busy={isStale}
      className="w-full table-fixed scroll-mt-20 outline-none"
    >
      <thead className="border-b bg-canvas/60 text-xs text-muted max-lg:hidden">
        <tr>
          {columns.map(({ header, width = "" }) => (
            <th
              key={header}
              scope="col"
              className={`px-3 py-3 text-start font-medium first:ps-6 last:pe-6 ${width}`}
            >
              {header}
            </th>
          ))}
        </tr>
      </thead>
      <tbody className="divide-y">
        {rows.map((row) => (
          <tr
            key={rowKey(row)}
            className="relative hover:bg-canvas/60 max-lg:grid max-lg:grid-cols-1 max-lg:gap-x-12 max-lg:gap-y-1 max-lg:p-4 sm:max-lg:grid-cols-2 sm:max-lg:px-6"
          >
            {columns.map(({ header, cell }, index) => (
              <td
                key={header}
                data-header={header}
                className={`wrap-anywhere lg:p-3 lg:first:ps-6 lg:last:pe-6 ${index === 0 ? "max-lg:col-span-full max-lg:mb-1.5" : labelledCell}`}
              >
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
