import {
  Button,
  Card,
  CardBody,
  Facts,
  FailureNotice,
  formatDate,
  SearchField,
  SkeletonRows,
} from "@keyfold/ui";
import { type ReactNode, useState } from "react";
import { Autocomplete, ListBox } from "react-aria-components";
import type { Filter } from "../lists/use-list";
import { words } from "../wording";
import { CustomerLink } from "./customer-link";
import { CustomerOption, useCustomerSearch } from "./customer-search";
import { CustomerStatus } from "./customer-status";

const { merges, locale } = words;
const { preview } = merges;

interface PickerWords {
  title: string;
  description: string;
  find: string;
  change: string;
}

interface AccountSearchProps {
  label: string;
  autoFocus: boolean;
  onChoose: (id: string) => void;
}

function AccountSearch({ label, autoFocus, onChoose }: AccountSearchProps): ReactNode {
  const [typed, setTyped] = useState("");
  const { matches, error } = useCustomerSearch(typed.trim(), 5);
  return (
    <Autocomplete inputValue={typed} onInputChange={setTyped}>
      <SearchField autoFocus={autoFocus} label={label} placeholder={merges.pickerPlaceholder} />
      <FailureNotice error={error} />
      <ListBox
        aria-label={words.customers.matches}
        onAction={(id) => onChoose(String(id))}
        className="-mx-1 -mt-2 outline-none"
        renderEmptyState={() => (
          <p className="px-1 pt-1 wrap-anywhere text-muted">
            {matches ? words.customers.noMatch(typed.trim()) : merges.pickerHint}
          </p>
        )}
      >
        {matches?.items.map((customer) => (
          <CustomerOption key={customer.id} id={customer.id} customer={customer} />
        ))}
      </ListBox>
    </Autocomplete>
  );
}

function ChosenAccount({ id }: { id: string }): ReactNode {
  const { matches, error } = useCustomerSearch(id);
  const customer = matches?.items.find((item) => item.id === id);
  if (error) return <FailureNotice error={error} />;
  if (!matches) return <SkeletonRows rows={1} />;
  if (!customer) return <p className="wrap-anywhere text-muted">{words.customers.noMatch(id)}</p>;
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

export function AccountPicker({ say, value, onChange }: Filter<string> & { say: PickerWords }): ReactNode {
  // The search and the button replace each other, so each hands the focus on.
  const [isInUse, setInUse] = useState(false);
  function choose(id: string | undefined): void {
    setInUse(true);
    onChange(id);
  }
  const change = value && (
    <Button autoFocus={isInUse} size="small" aria-label={say.change} onPress={() => choose(undefined)}>
      {preview.change}
    </Button>
  );
  return (
    <Card title={say.title} description={say.description} actions={change}>
      <CardBody>
        {value ? (
          <ChosenAccount key={value} id={value} />
        ) : (
          <AccountSearch label={say.find} autoFocus={isInUse} onChoose={choose} />
        )}
      </CardBody>
    </Card>
  );
}

/** The words of the picker for one side of a merge. */
export function sideWords(side: "primary" | "secondary"): PickerWords {
  return {
    title: merges.sides[side],
    description: merges.fates[side],
    find: preview.find[side],
    change: preview.changeLabel[side],
  };
}
