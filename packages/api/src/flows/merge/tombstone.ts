import { mergeParties, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { audit } from "../../core/audit/audit";
import { forgetMentionsInAudit } from "../../core/audit/forget-mentions";
import type { Change } from "../../core/change";
import { eraseRows } from "../../core/erasure/erase-rows";
import { forgetAddresses } from "../../core/erasure/forget-addresses";
import { forgetMentionsInBreaches } from "../../core/erasure/forget-in-breaches";
import { lastingExternalId } from "../../core/erasure/lasting-external-id";
import { removeExports } from "../../core/erasure/remove-accounts";
import { forgetJournal } from "../../core/merge-rows/journal";
import { mergeTarget } from "../../core/merges/merge-audit";
import { tombstoneAddress } from "../../core/merges/tombstone-address";
import { readRegistry } from "../../core/tables/registry";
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

  await forgetJournal(change, merge.id);
  await removeExports(change, [userId]);
  await eraseRows(tx, ownTables, [userId]);
  await forgetAddresses(change, [address]);
  // A later purge of the primary could no longer know these, unless the two share a name.
  const mentions = displayName === accounts.primary.displayName ? [address] : [address, displayName];
  await forgetMentionsInAudit(change, mentions);
  await forgetMentionsInBreaches(change, mentions);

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
