import { type Outputs, queryClient, trpc } from "../../api";

export type OwnMerge = Outputs["merge"]["list"][number];
export type MergeLink = Outputs["merge"]["inspectLink"] & { token: string };

export const isRunning = ({ status }: OwnMerge): boolean => status === "verified" || status === "in_progress";

export function refreshMerges(): Promise<void> {
  return queryClient.invalidateQueries(trpc.merge.list.queryFilter());
}
