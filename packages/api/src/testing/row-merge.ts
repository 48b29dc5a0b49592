import { restoreRows } from "@keyfold/host-data/merge/restore-rows";
import { system, transact } from "../base/change";
import type { Services } from "../base/services";
import { readRegistry } from "../base/tables/registry";
import { type AccountPair, mergeHostData, previewHostData } from "../flows/merge/engine/merge-host-data";

/** The part of a merge that changes rows, with its preview and its reversal, each in a transaction of its own. */
export function rowMerge({ services }: { services: Services }, mergeId: string, pair: AccountPair) {
  const merge = () => transact(services, system, (change) => mergeHostData(change, mergeId, pair));
  const reverse = () =>
    transact(services, system, async ({ tx, config }) => {
      const map = await readRegistry(tx, config);
      const account = (userId: string) => ({ userId, email: `${userId}@example.com` });
      return restoreRows(tx, map, mergeId, {
        primary: account(pair.primaryId),
        secondary: account(pair.secondaryId),
      });
    });
  return {
    merge,
    reverse,
    preview: () => transact(services, system, (change) => previewHostData(change, pair)),
    move: async () => (await merge()).tables,
    restore: async () => (await reverse()).tables,
  };
}
