import { type Outputs, queryClient, trpc } from "../../api";

export type Passkey = Outputs["auth"]["credentials"]["list"][number];

/** A change to passkeys can end sessions too, this one included. */
export function refreshPasskeys(): Promise<void> {
  return queryClient.invalidateQueries(trpc.auth.pathFilter());
}
