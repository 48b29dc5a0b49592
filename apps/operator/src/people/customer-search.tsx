import { Person, useSettledValue } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ListBoxItem } from "react-aria-components";
import { type Outputs, trpc } from "../api";
import { type CustomerRow, CustomerStatus } from "./customer-status";

interface Search {
  matches: Outputs["operator"]["customers"]["list"] | undefined;
  error: unknown;
}

/** Searches once typing pauses. Matches for earlier text are never given, so a quick Enter cannot choose the wrong person. */
export function useCustomerSearch(text: string, limit?: number): Search {
  const search = useSettledValue(text);
  const { data, error } = useQuery(
    trpc.operator.customers.list.queryOptions({ search, limit, count: false }, { enabled: search !== "" }),
  );
  return { matches: search === text ? data : undefined, error };
}

export function CustomerOption({ id, customer }: { id: string; customer: CustomerRow }): ReactNode {
  return (
    <ListBoxItem id={id} textValue={customer.email} className="option-row justify-between py-2">
      <Person {...customer} />
      <CustomerStatus customer={customer} />
    </ListBoxItem>
  );
}
