import { api, queryClient, trpc } from "../../api";
import { sessionQuery } from "../../session";

export async function saveProfile(changes: { displayName?: string; email?: string }): Promise<void> {
  await api.gdpr.profile.mutate(changes);
  await Promise.all([
    queryClient.invalidateQueries(sessionQuery),
    queryClient.invalidateQueries(trpc.gdpr.pendingEmail.queryFilter()),
  ]);
}
