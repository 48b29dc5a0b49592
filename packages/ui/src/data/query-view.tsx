import type { ReactNode } from "react";
import { SkeletonRows } from "../feedback/skeleton";
import { ErrorState } from "../feedback/states";

export interface QueryState<Data> {
  data: Data | undefined;
  error: unknown;
  refetch: () => unknown;
}

interface QueryViewProps<Data> {
  query: QueryState<Data>;
  skeletonRows?: number;
  children: (data: Data) => ReactNode;
}

export function QueryView<Data>({ query, skeletonRows, children }: QueryViewProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  return query.error ? (
    <ErrorState error={query.error} onRetry={query.refetch} />
  ) : (
    <SkeletonRows rows={skeletonRows} />
  );
}
