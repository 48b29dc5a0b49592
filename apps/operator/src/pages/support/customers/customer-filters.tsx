import { Select } from "@keyfold/ui";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { trpc } from "../../../api";
import { optionsOf } from "../../../forms/options-of";
import { ChoiceFilter, FilterBar, SearchFilter } from "../../../lists/filters";
import { useList } from "../../../lists/use-list";
import { words } from "../../../wording";

const { search, statuses, filters: say } = words.customers;
const keysOf = <Key extends string>(choices: Record<Key, string>): Key[] => Object.keys(choices) as Key[];

const shape = {
  search: "text",
  group: "text",
  state: keysOf(statuses),
  role: keysOf(say.roles),
  signedIn: keysOf(say.signIns),
  sort: keysOf(say.sorts),
} as const;

type CustomerList = ReturnType<typeof useList<typeof shape>>;
export const useCustomerList = (): CustomerList => useList(shape);

export function CustomerFilters({ list }: { list: CustomerList }): ReactNode {
  const groups = useQuery(trpc.operator.groups.list.queryOptions({})).data?.items ?? [];
  const { value: sort = "newest", onChange: setSort } = list.filter("sort");
  return (
    <FilterBar>
      <div className="flex basis-full!">
        <SearchFilter label={search} {...list.filter("search")} />
      </div>
      <ChoiceFilter label={say.state} choices={statuses} {...list.filter("state")} />
      <ChoiceFilter label={say.signedIn} choices={say.signIns} {...list.filter("signedIn")} />
      <ChoiceFilter label={say.role} choices={say.roles} {...list.filter("role")} />
      {groups.length > 0 && (
        <ChoiceFilter
          label={say.group}
          choices={Object.fromEntries(groups.map(({ name }) => [name, name]))}
          {...list.filter("group")}
        />
      )}
      <Select label={say.sort} options={optionsOf(say.sorts)} value={sort} onChange={setSort} />
    </FilterBar>
  );
}
