import { useNavigate, useSearch } from "@tanstack/react-router";

/** Props for `Tabs` that keep the choice in `?tab=`. The first is the default, and a change drops the filters. */
export function useTab<const Id extends string>(
  ids: readonly [Id, ...Id[]],
): { selected: Id; onChange: (id: Id) => void } {
  const { tab } = useSearch({ strict: false });
  const navigate = useNavigate();
  return {
    selected: ids.find((id) => id === tab) ?? ids[0],
    onChange: (id) => void navigate({ to: ".", search: { tab: id }, resetScroll: false }),
  };
}
