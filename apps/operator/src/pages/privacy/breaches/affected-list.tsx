import { Badge, Button, type Column, DataTable, EmptyState, type Tone } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type Outputs, trpc } from "../../../api";
import { ChoiceFilter, FilterBar } from "../../../lists/filters";
import { keepRows, useList } from "../../../lists/use-list";
import { words } from "../../../wording";
import { CustomerLink } from "../../../people/customer-link";

type Row = Outputs["operator"]["breaches"]["customers"]["items"][number];

const { mail } = words.breaches;
const states = Object.keys(mail.states) as Row["notice"][];
const tones: Partial<Record<Row["notice"], Tone>> = { sent: "success", failed: "danger", skipped: "warning" };

const columns: Column<Row>[] = [
  { header: mail.columns.customer, cell: (row) => <CustomerLink customer={row} fillsRow /> },
  {
    header: mail.columns.notice,
    width: "w-52",
    cell: ({ notice }) => <Badge tone={tones[notice]}>{mail.states[notice]}</Badge>,
  },
];

/** Closed at first: most visits are for the clock, and need nobody's name. */
export function AffectedList({ breachId }: { breachId: string }): ReactNode {
  const list = useList({ notice: states });
  const [isOpen, setOpen] = useState(list.filters.notice !== undefined);
  const query = useQuery(
    trpc.operator.breaches.customers.queryOptions(
      { ...list.input, breachId },
      { ...keepRows, enabled: isOpen },
    ),
  );
  return (
    <>
      <Button icon={Users} className="self-start" onPress={() => setOpen(!isOpen)}>
        {isOpen ? mail.hide : mail.show}
      </Button>
      {isOpen && (
        <>
          <FilterBar>
            <ChoiceFilter label={mail.columns.notice} choices={mail.states} {...list.filter("notice")} />
          </FilterBar>
          <DataTable
            {...list.table}
            label={mail.list}
            columns={columns}
            rowKey={(row) => row.id}
            query={query}
            empty={<EmptyState icon={Users} title={mail.nobody} />}
          />
        </>
      )}
    </>
  );
}
