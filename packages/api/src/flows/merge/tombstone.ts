import { mergeParties, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { audit } from "../../records/audit/audit";
import type { Change } from "../../base/change";
import { eraseRows } from "@keyfold/host-data/erase/erase-rows";
import { forgetAddresses } from "../../identity/erasure/forget-addresses";
import { forgetEmailMentions, forgetNameMentions } from "../../identity/erasure/forget-mentions";
import { lastingExternalId } from "../../records/webhooks/lasting-external-id";
import { removeExports } from "../../identity/erasure/remove-accounts";
import { forgetJournal } from "@keyfold/host-data/merge/journal";
import { mergeTarget } from "../../identity/merges/merge-audit";
import { tombstoneAddress } from "../../identity/accounts/tombstone-address";
import { readRegistry } from "../../base/tables/registry";
import { type LockedMerge, updateMerge } from "./merge-store";

const holdsTheRedirect = ["keyfold.merges", "keyfold.merge_parties"];

/**
 * Leaves the secondary its id, its redirect and a keyed hash of its address. The host's `stay` rows remain: they are
 * still the person's, and are exported and erased with the primary.
 */
export async function tombstone(change: Change, { merge, accounts }: LockedMerge): Promise<void> {
  const { tx, now, config, keyring } = change;
  const { id: userId, email: address, displayName, externalId } = accounts.secondary;
  const { tables } = await readRegistry(tx, config);
  const ownTables = tables.filter(({ own, name }) => own && !holdsTheRedirect.includes(name));

  // A later purge of the primary could no longer know these, unless the two share a name.
  await forgetEmailMentions(change, [address]);
  if (displayName !== accounts.primary.displayName) await forgetNameMentions(change, accounts.secondary);
  await forgetJournal(change.tx, merge.id);
  await removeExports(change, [userId]);
  await eraseRows(tx, ownTables, [userId]);
  await forgetAddresses(change, [address]);

  const email = tombstoneAddress(keyring, address);
  // The host app's own id stays, so that it can still be followed to the primary.
  await tx
    .update(users)
    .set({ email, displayName: "Merged account", externalId: lastingExternalId(externalId) })
    .where(eq(users.id, userId));
  await tx
    .update(mergeParties)
    .set({ email, codeHash: null, passkeys: null })
    .where(eq(mergeParties.userId, userId));
  await updateMerge(change, merge.id, { tombstonedAt: now });
  await audit(change, "merge.tombstoned", mergeTarget(merge.id));
}
