import { useCursorPaging } from "@keyfold/ui";
import { keepPreviousData } from "@tanstack/react-query";
import { useNavigate, useSearch } from "@tanstack/react-router";

/** Each filter's name in the URL, with what it may hold: any text, or one of some choices. */
type Shape = Record<string, "text" | readonly string[]>;
type Values<Filters extends Shape> = {
  [Name in keyof Filters]?: Filters[Name] extends readonly (infer Choice)[] ? Choice : string;
};

export interface Filter<Value> {
  value: Value | undefined;
  onChange: (value: Value | undefined) => void;
}

interface List<Filters extends Shape> {
  filters: Values<Filters>;
  /** The filters and the cursor, for the list's procedure. */
  input: Values<Filters> & { cursor: string | undefined };
  /** Props for a `SearchFilter` or `ChoiceFilter`. */
  filter: <Name extends keyof Filters & string>(name: Name) => Filter<NonNullable<Values<Filters>[Name]>>;
  /** Props for the `DataTable`. */
  table: { paging: ReturnType<typeof useCursorPaging>; onClearFilters: (() => void) | undefined };
}

/** Query options that leave the rows in place while the next ones load. */
export const keepRows = { placeholderData: keepPreviousData };

/** A list's filters, kept in the URL, and its paging. A choice that is not on offer is ignored. */
export function useList<const Filters extends Shape>(shape: Filters): List<Filters> {
  const search = useSearch({ strict: false });
  const navigate = useNavigate();
  const applied = Object.entries(shape).flatMap(([name, allowed]) => {
    const value = search[name];
    return value && (allowed === "text" || allowed.includes(value)) ? [[name, value] as const] : [];
  });
  const filters = Object.fromEntries(applied) as Values<Filters>;
  const paging = useCursorPaging(filters);

  function change(values: Record<string, string | undefined>): void {
    void navigate({ to: ".", search: (old) => ({ ...old, ...values }), replace: true, resetScroll: false });
  }
  const clear = (): void => change(Object.fromEntries(Object.keys(shape).map((name) => [name, undefined])));

  return {
    filters,
    input: { ...filters, cursor: paging.cursor },
    filter: (name) => ({
      value: filters[name] ?? undefined,
      onChange: (value) => change({ [name]: value as string | undefined }),
    }),
    table: { paging, onClearFilters: applied.length > 0 ? clear : undefined },
  };
}
