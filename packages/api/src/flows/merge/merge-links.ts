import { type Merge, mergeParties, type MergeParty, type MergeSide } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { type Change, transact } from "../../base/change";
import { limitClient } from "../../identity/limits/rate-limits";
import type { Context } from "../../base/request/context";
import type { Services } from "../../base/services";
import { invalidToken } from "../../identity/tokens/token-store";
import {
  isAwaitingCodes,
  type LoadedMerge,
  loadMerge,
  type LockedMerge,
  lockMerge,
  sideOf,
} from "./merge-store";
import { isOnHold } from "./reversal-hold";

// These links are signed and not stored. As rows among the other tokens, the holder of either account could revoke
// one by recovering it, and an operator by invalidating it, and so take away the means to object.

export const linkKinds = ["cancel", "reversal"] as const;
export type LinkKind = (typeof linkKinds)[number];

const idBytes = 16;

/** A link that only blocks is for the address to which the primary has moved since the merge. */
const signedPart = (merge: Merge, party: MergeParty, onlyBlocks: boolean): string =>
  `${party.id} ${merge.reversalRound}${onlyBlocks ? " block" : ""}`;

export function mergeLink(
  { keyring, site }: Pick<Services, "keyring" | "site">,
  kind: LinkKind,
  merge: Merge,
  party: MergeParty,
  onlyBlocks = false,
): string {
  const id = Buffer.from(party.id.replaceAll("-", ""), "hex");
  const token = Buffer.concat([id, keyring.sign(`merge-${kind}`, signedPart(merge, party, onlyBlocks))]);
  return `${site.customer.origins[0]}/merge/${kind}#token=${token.toString("base64url")}`;
}

function requireLive(kind: LinkKind, merge: Merge, now: Date): void {
  if (!(kind === "cancel" ? isAwaitingCodes : isOnHold)(merge, now))
    throw invalidToken(`merge ${merge.status}`);
}

export async function presentLink(
  ctx: Context,
  kind: LinkKind,
  token: string,
): Promise<LoadedMerge & { party: MergeParty; onlyBlocks: boolean }> {
  await limitClient(ctx, "present-token");
  const bytes = Buffer.from(token, "base64url");
  const id = bytes.subarray(0, idBytes).toString("hex");
  const [party] =
    bytes.length > idBytes ? await ctx.db.select().from(mergeParties).where(eq(mergeParties.id, id)) : [];
  if (!party) throw invalidToken("not_found");

  const loaded = await loadMerge(ctx.db, party.mergeId);
  const onlyBlocks = [false, true].find((candidate) =>
    ctx.keyring.verify(`merge-${kind}`, signedPart(loaded.merge, party, candidate), bytes.subarray(idBytes)),
  );
  if (onlyBlocks === undefined) throw invalidToken("wrong signature");
  requireLive(kind, loaded.merge, ctx.clock.now());
  return { ...loaded, party, onlyBlocks };
}

/** A change by whoever holds a link, in the name of the account that it was mailed to. */
export async function changeByLink<Result>(
  ctx: Context,
  kind: LinkKind,
  token: string,
  work: (change: Change, locked: LockedMerge, side: MergeSide, onlyBlocks: boolean) => Promise<Result>,
): Promise<Result> {
  const { merge, party, onlyBlocks } = await presentLink(ctx, kind, token);
  return transact(ctx, { type: "customer", id: party.userId }, async (change) => {
    const locked = await lockMerge(change, merge.id);
    if (locked.merge.reversalRound !== merge.reversalRound) throw invalidToken("replaced");
    requireLive(kind, locked.merge, change.now);
    return work(change, locked, sideOf(locked.merge, party.userId), onlyBlocks);
  });
}
