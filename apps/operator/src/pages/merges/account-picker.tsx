import {
  Button,
  Card,
  CardBody,
  Facts,
  FailureNotice,
  formatDate,
  Person,
  SearchField,
  SkeletonRows,
  useSettledValue,
} from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Autocomplete, ListBox, ListBoxItem } from "react-aria-components";
import { trpc } from "../../api";
import type { Filter } from "../../lists/use-list";
import { words } from "../../wording";
import { CustomerLink } from "../customers/customer-link";
import { CustomerStatus } from "../customers/customer-status";
import type { Side } from "./merge-status";

const { merges, locale } = words;
const { preview } = merges;

function useMatches(search: string) {
  return useQuery(
    trpc.operator.customers.list.queryOptions({ search, limit: 5 }, { enabled: search !== "" }),
  );
}

function AccountSearch({ side, onChoose }: { side: Side; onChoose: (id: string) => void }): ReactNode {
  const [typed, setTyped] = useState("");
  const settled = useSettledValue(typed.trim());
  const { data, error } = useMatches(settled);
  // Matches for earlier text are never offered, so that a quick Enter cannot choose the wrong person.
  const matches = typed.trim() === settled ? data?.items : undefined;
  return (
    <Autocomplete inputValue={typed} onInputChange={setTyped}>
      <SearchField label={preview.find[side]} placeholder={merges.pickerPlaceholder} />
      <FailureNotice error={error} />
      <ListBox
        aria-label={preview.matches}
        onAction={(id) => onChoose(String(id))}
        className="-mx-1 -mt-2 outline-none"
        renderEmptyState={() => (
          <p className="px-1 pt-1 wrap-anywhere text-muted">
            {matches ? words.shell.finder.noMatch(settled) : merges.pickerHint}
          </p>
        )}
      >
        {matches?.map((customer) => (
          <ListBoxItem
            key={customer.id}
            id={customer.id}
            textValue={customer.email}
            className="option-row justify-between py-2"
          >
            <Person {...customer} />
            <CustomerStatus customer={customer} />
          </ListBoxItem>
        ))}
      </ListBox>
    </Autocomplete>
  );
}

function ChosenAccount({ id }: { id: string }): ReactNode {
  const { data, error } = useMatches(id);
  const customer = data?.items.find((item) => item.id === id);
  if (error) return <FailureNotice error={error} />;
  if (!data) return <SkeletonRows rows={1} />;
  if (!customer) return <p className="wrap-anywhere text-muted">{words.shell.finder.noMatch(id)}</p>;
  return (
    <>
      <div className="flex items-center justify-between gap-3 *:min-w-0">
        <CustomerLink customer={customer} />
        <CustomerStatus customer={customer} />
      </div>
      <div className="text-[0.8125rem]/5 text-muted">
        <Facts>
          {preview.created(formatDate(customer.createdAt, locale))}
          {preview.passkeys(customer.passkeyCount)}
        </Facts>
      </div>
    </>
  );
}

export function AccountPicker({ side, value, onChange }: Filter<string> & { side: Side }): ReactNode {
  const change = value && (
    <Button size="small" aria-label={preview.changeLabel[side]} onPress={() => onChange(undefined)}>
      {preview.change}
    </Button>
  );
  return (
    <Card title={merges.sides[side]} description={merges.fates[side]} actions={change}>
      <CardBody>
        {value ? <ChosenAccount id={value} /> : <AccountSearch side={side} onChoose={onChange} />}
      </CardBody>
    </Card>
  );
}
