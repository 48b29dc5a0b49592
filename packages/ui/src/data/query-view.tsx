import type { ReactNode } from "react";
import { SkeletonRows } from "../feedback/skeleton";
import { ErrorState } from "../feedback/states";
import { Card } from "../layout/card";

export interface QueryState<Data> {
  data: Data | undefined;
  error: unknown;
  refetch: () => unknown;
}

interface QueryViewProps<Data> {
  query: QueryState<Data>;
  skeletonRows?: number;
  /** The content has cards of its own, so what stands in for it needs one too. */
  bringsCards?: boolean;
  children: (data: Data) => ReactNode;
}

export function QueryView<Data>({
  query,
  skeletonRows,
  bringsCards,
  children,
}: QueryViewProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  const standIn = query.error ? (
    <ErrorState error={query.error} onRetry={query.refetch} />
  ) : (
    <SkeletonRows rows={skeletonRows} />
  );
  return bringsCards ? <Card>{standIn}</Card> : standIn;
}
