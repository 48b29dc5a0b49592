import { mergeSides, oidcGrants, tokens, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { audit } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { after, dayMs } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { type Interruption, interruptions } from "../../../identity/merges/end-merge";
import { auditBothAccounts, mergeTarget } from "../../../identity/merges/merge-audit";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { listPasskeys } from "../../../identity/passkeys/passkey-store";
import { customerRealm } from "../../../base/realms";
import { endOfflineGrants } from "../../../identity/sessions/end-grants";
import { revokeSessions } from "../../../identity/sessions/session-store";
import { revokeTokens } from "../../../identity/tokens/token-store";
import { findObstacles } from "../find-obstacles";
import { type LockedMerge, updateMerge, updateParty } from "../merge-store";
import { tellBoth } from "../tell-holders";
import { auditSideEffects } from "./audit-side-effects";
import { isShown, mergeHostData, pairOf } from "./merge-host-data";

async function checkAgain({ tx, now }: Change, { merge, parties, accounts }: LockedMerge): Promise<void> {
  const obstacles = await findObstacles(tx, accounts, now, merge.id);
  const moved = mergeSides.some((side) => accounts[side].email !== parties[side].email);
  const interruption = (merge.interruptedBy as Interruption | null) ?? (moved ? "address_change" : null);
  if (interruption) obstacles.unshift(`After both had verified, one account ${interruptions[interruption]}.`);
  if (obstacles.length > 0) throw new KeyfoldError("not_mergeable", { message: obstacles.join(" ") });
}

/** A reversal keeps these passkeys and no others. */
async function notePasskeys(change: Change, { parties }: LockedMerge): Promise<void> {
  for (const party of Object.values(parties)) {
    const held = await listPasskeys(change.tx, customerRealm, party.userId);
    await updateParty(change, party, {
      passkeys: held.map(({ id }) => passkeyReference(change.keyring, id)),
    });
  }
}

/** All of the merge's work, in the caller's one transaction. */
export async function foldAccounts(change: Change, locked: LockedMerge): Promise<void> {
  const { tx, now, config } = change;
  const { id: mergeId, secondaryUserId } = locked.merge;
  const target = mergeTarget(mergeId);
  await checkAgain(change, locked);

  await notePasskeys(change, locked);
  const { tables, sideEffects } = await mergeHostData(change, mergeId, pairOf(locked.merge));
  const plans = tables.filter(isShown);
  for (const { table, label, policy, moved: count, setAside, passed, combined } of plans)
    await audit(change, "merge.row_rekeyed", target, {
      table,
      label,
      policy,
      count,
      setAside,
      passed,
      combined,
    });
  await auditSideEffects(change, mergeId, "merge", sideEffects);
  const changed = plans.filter(
    ({ moved, setAside, passed, combined }) => moved + setAside + passed + combined > 0,
  );

  const sessionsRevoked = await revokeSessions(change, customerRealm, secondaryUserId);
  // What an app was allowed to keep using for months now holds a second account's data.
  await endOfflineGrants(change, eq(oidcGrants.userId, locked.merge.primaryUserId));
  await revokeTokens(change, eq(tokens.userId, secondaryUserId));
  await tx.update(users).set({ status: "merged" }).where(eq(users.id, secondaryUserId));
  const merge = await updateMerge(change, mergeId, {
    status: "completed",
    completedAt: now,
    reversibleUntil: after(now, config.merge.reversalDays * dayMs),
  });
  await tellBoth(change, "merge_completed", { ...locked, merge });
  await auditBothAccounts(change, "user.merged", merge);
  await audit(change, "merge.engine_completed", target, {
    moved: plans.reduce((sum, { moved }) => sum + moved, 0),
    setAside: plans.reduce((sum, { setAside }) => sum + setAside, 0),
    tables: new Set(plans.map(({ table }) => table)).size,
    tablesChanged: new Set([...changed.map(({ table }) => table), ...sideEffects.map(({ name }) => name)])
      .size,
    sessionsRevoked,
  });
}
